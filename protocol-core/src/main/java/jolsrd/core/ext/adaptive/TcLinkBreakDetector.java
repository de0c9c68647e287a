package jolsrd.core.ext.adaptive;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import jolsrd.core.link.LinkId;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.message.Address;
import jolsrd.message.Companion;
import jolsrd.message.Message;

/**
 * Learns from a neighbor's TC that has reached us by way of others. Its HELLO left in the same packet, so we have
 * missed that too, and the TC is the later word on the neighbor's links.
 */
record TcLinkBreakDetector(Repositories sets, AdaptiveNodeSet census, Consumer<LinkId> unanswered) {
    /** A TC that left before the link came up has arrived by then. */
    private static final Duration ESTABLISHED = Duration.ofSeconds(1);

    private static final Duration SILENCE = Duration.ofMillis(200);

    /** A longer list may be one part of several. */
    private static final int LONGEST_WHOLE_BYTES = 1000;

    void flooded(Message message) {
        Neighbor neighbor = sets.neighbors().find(message.originator());
        if (neighbor == null
                || !(message.body() instanceof Companion companion)
                || !census.advertisesAll(neighbor.address())
                || !companion.ansn().equals(sets.topology().ansnOf(neighbor.address()))
                || !sets.topology()
                        .changed(neighbor.address())
                        .equals(sets.node().clock().now())
                || !neighbor.symmetricLinks().stream().allMatch(link -> link.hasBeenSilentFor(SILENCE))) {
            return;
        }
        List<Address> advertised = sets.topology().advertisedBy(neighbor.address());
        if (advertised.size() * sets.node().family().addressBytes() >= LONGEST_WHOLE_BYTES) {
            return;
        }
        if (neighbor.tellsCosts()) {
            sets.neighbors().replaceCosts(neighbor, target -> sets.topology().cost(neighbor.address(), target));
        }
        // Only the sending end of a link notices a cut by itself.
        if (!advertised.contains(sets.node().mainAddress()) && !TopologyArchive.isCopy(message)) {
            neighbor.symmetricLinks().stream()
                    .filter(link -> link.hasHadStatusFor(ESTABLISHED))
                    .forEach(link -> unanswered.accept(link.id()));
        }
    }
}
