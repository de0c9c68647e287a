package jolsrd.core.erbor;

import java.time.Duration;
import java.util.List;
import jolsrd.core.link.LinkId;
import jolsrd.core.probe.ProbeRules;
import jolsrd.core.probe.ProbedLinks;

/** What probing does to ERBOR's links. They have no costs, so one that does not answer is dropped. */
record RelayFailures(Neighborhood neighborhood) implements ProbedLinks {
    @Override
    public ProbeRules rules() {
        return ProbeRules.CALM;
    }

    @Override
    public List<LinkId> usable() {
        return List.copyOf(neighborhood.heard().keys());
    }

    @Override
    public boolean isUsable(LinkId link) {
        return neighborhood.heard().contains(link);
    }

    @Override
    public boolean wasHeardWithin(LinkId link, Duration span) {
        return neighborhood.wasHeardWithin(link, span);
    }

    @Override
    public void broken(LinkId link) {
        neighborhood.heard().remove(link);
    }
}
