package jolsrd.core.erbor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import jolsrd.core.Limit;
import jolsrd.core.delivery.DeliveryEstimates;
import jolsrd.core.delivery.VolatilityDetector;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.link.LinkMetric;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Spans;
import jolsrd.core.time.Time;
import jolsrd.message.Message;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Vtime;
import org.jspecify.annotations.Nullable;

/** The neighbor interfaces that we hear, and how well. */
final class NeighborLinkSet {
    /** A link that loses packets is kept this many times as long as its validity, since silence on it proves little. */
    private static final int LOSSY_HOLD_FACTOR = 4;

    private static final double LOSSLESS_SHARE = 0.97;

    private final LocalNode node;
    private final RelaySet relays;
    private final ExpiringMap<LinkId, NeighborLink> links;
    private final DeliveryEstimates<NeighborLink> estimates;

    NeighborLinkSet(LocalNode node, RelaySet relays) {
        this.node = node;
        this.relays = relays;
        this.links = new ExpiringMap<>(
                node.clock(),
                this::dropRelayOn,
                node.limits().quota(Limit.LINKS).asSizeLimit());
        this.estimates = new DeliveryEstimates<>(node, this::all, new VolatilityDetector(), link -> updateQualities());
    }

    private void dropRelayOn(LinkId link) {
        relays.all().stream().filter(relay -> relay.link().equals(link)).forEach(relays::drop);
    }

    @Nullable
    NeighborLink find(LinkId id) {
        return links.get(id);
    }

    List<NeighborLink> all() {
        List<NeighborLink> all = new ArrayList<>(links.size());
        links.forEach((id, link) -> all.add(link));
        return all;
    }

    void removeIf(Predicate<LinkId> unwanted) {
        for (NeighborLink link : all()) {
            if (unwanted.test(link.id())) {
                estimates.stopWatching(link);
                links.remove(link.id());
            }
        }
    }

    /** Records an update heard on a link. Returns the link, or null if the table has no room for it. */
    @Nullable
    NeighborLink updateReceived(LinkId id, Message message, SequenceNumber packet) {
        NeighborLink known = find(id);
        if (known != null && !known.neighbor().equals(message.originator())) {
            removeIf(id::equals);
        }
        NeighborLink link = links.getOrDefault(id, new NeighborLink(node, id, message.originator()));
        Duration validity = message.validity().duration();
        Duration period = Spans.divide(validity, UpdateSender.PERIODS_HELD);
        link.markHeard(period, node.clock().in(validity));
        links.put(id, link, node.clock().in(validity));
        if (!links.contains(id)) {
            return null;
        }
        estimates.packetReceived(link, packet);
        updateQualities();
        if (losesPackets(link)) {
            Time until = node.clock()
                    .in(Collections.min(List.of(validity.multipliedBy(LOSSY_HOLD_FACTOR), Vtime.LONGEST.duration())));
            link.markHeard(period, until);
            links.put(id, link, until);
        }
        return link;
    }

    private static boolean losesPackets(NeighborLink link) {
        return !link.isUnproven() && link.share() < LOSSLESS_SHARE;
    }

    void markUnanswered(NeighborLink link) {
        link.markUnanswered();
        updateQualities();
    }

    /** One link's packets may show that all links are changing faster, which changes the rating of each. */
    private void updateQualities() {
        boolean hasNewGoodLink = false;
        for (NeighborLink link : all()) {
            hasNewGoodLink |= link.updateQuality(estimates.of(link));
        }
        if (hasNewGoodLink) {
            // The new good link may give a better path to a neighbor that we reached only over a weak link.
            all().forEach(link -> link.setLastResort(false));
        }
    }

    void linkSilent(LinkId id, int probes) {
        NeighborLink link = find(id);
        double delivery = link != null && losesPackets(link) ? link.share() : 1;
        if (probes >= new LinkMetric.Delivery(delivery, delivery).toleratedProbeLosses()) {
            removeIf(id::equals);
        }
    }
}
