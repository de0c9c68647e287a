package jolsrd.core.metric;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.Metric;
import jolsrd.core.node.Parameters;
import jolsrd.core.probe.ProbeRules;
import jolsrd.core.probe.ProbedLinks;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.link.LinkSet;
import jolsrd.core.rfc3626.router.EmissionSchedule;

/** Applies link layer notifications, such as the results of probes, to the link set (RFC 3626 §13). */
public record LinkFailures(LocalNode node, LinkSet links, LinkQualities qualities, EmissionSchedule timers)
        implements ProbedLinks {
    @Override
    public List<LinkId> usableLinks() {
        return links.all().stream()
                .filter(Link::isSymmetric)
                .sorted(Comparator.comparingDouble(
                        link -> -qualities.deliveryOf(link).bothWays()))
                .map(Link::id)
                .toList();
    }

    @Override
    public boolean isUsable(LinkId id) {
        return find(id).filter(Link::isSymmetric).isPresent();
    }

    @Override
    public boolean wasHeardWithin(LinkId id, Duration span) {
        return find(id).filter(link -> !link.hasBeenSilentFor(span)).isPresent();
    }

    @Override
    public ProbeRules rules() {
        return timers.probeRules();
    }

    /**
     * Whether a link that does not answer probes is kept at a high cost instead of being dropped. A high cost moves
     * traffic away only if every router goes by cost.
     */
    @Override
    public boolean keepsUnansweredLinks() {
        Parameters parameters = node.parameters();
        return parameters.metric() != Metric.HOPS
                && switch (parameters.protocol()) {
                    case OLSR -> parameters.dialect() == DialectName.OLSRD_LQ || !timers.mayHaveFixedTimerNodes();
                    case BIC -> !timers.mayHaveFixedTimerNodes();
                    case GEO -> true;
                    case ERBOR -> false;
                };
    }

    @Override
    public void markUnanswered(LinkId id) {
        if (keepsUnansweredLinks()) {
            setUnanswered(id, true);
        } else {
            markBroken(id);
        }
    }

    @Override
    public void markAnswered(LinkId id, Duration delay) {
        timers.probeAnswered(delay);
        setUnanswered(id, false);
    }

    private void setUnanswered(LinkId id, boolean value) {
        find(id).filter(link -> link.isUnanswered() != value).ifPresent(link -> {
            link.setUnanswered(value);
            qualities.updateCost(link);
        });
    }

    @Override
    public void markCarryingTraffic(LinkId id, Duration span) {
        find(id).ifPresent(link -> {
            boolean wasIdle = !link.carriesTraffic();
            link.markCarryingTrafficFor(span);
            if (wasIdle) {
                // The link now carries traffic, so a change in it that could wait may have become urgent.
                node.notifyContentChanged();
            }
        });
    }

    @Override
    public void markBroken(LinkId id) {
        links.markBroken(id.on(), id.address());
    }

    private Optional<Link> find(LinkId id) {
        return Optional.ofNullable(links.find(id.on(), id.address()));
    }
}
