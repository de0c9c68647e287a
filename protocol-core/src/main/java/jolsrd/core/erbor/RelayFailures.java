package jolsrd.core.erbor;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import jolsrd.core.link.LinkId;
import jolsrd.core.probe.ProbeRules;
import jolsrd.core.probe.ProbedLinks;

/**
 * Applies the results of probes to ERBOR's links. A link that does not answer counts as weak until it is heard again.
 */
record RelayFailures(NeighborLinkSet neighborLinks) implements ProbedLinks {
    @Override
    public ProbeRules rules() {
        return ProbeRules.STABLE_LINKS;
    }

    @Override
    public List<LinkId> usableLinks() {
        return neighborLinks.all().stream()
                .sorted(Comparator.comparingDouble(link -> -link.share()))
                .map(NeighborLink::id)
                .toList();
    }

    @Override
    public boolean isUsable(LinkId link) {
        return find(link).isPresent();
    }

    @Override
    public boolean wasHeardWithin(LinkId link, Duration span) {
        return find(link).filter(known -> known.wasHeardWithin(span)).isPresent();
    }

    @Override
    public void markBroken(LinkId link) {
        neighborLinks.removeIf(link::equals);
    }

    @Override
    public boolean keepsUnansweredLinks() {
        return true;
    }

    @Override
    public void markUnanswered(LinkId link) {
        find(link).ifPresent(neighborLinks::markUnanswered);
    }

    @Override
    public void markCarryingTraffic(LinkId link, Duration span) {
        find(link).ifPresent(known -> known.markCarryingTrafficFor(span));
    }

    private Optional<NeighborLink> find(LinkId link) {
        return Optional.ofNullable(neighborLinks.find(link));
    }
}
