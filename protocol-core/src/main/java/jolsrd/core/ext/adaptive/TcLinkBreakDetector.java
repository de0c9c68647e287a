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
 * Draws conclusions from a neighbor's TC that has reached us only through other nodes. The neighbor's HELLO left in the
 * same packet, so we have missed that too, and the TC is our newest information on its links. We take the costs from
 * it, and if it no longer lists us, we treat our links to that neighbor as unanswered.
 */
record TcLinkBreakDetector(Repositories sets, AdaptiveNodeSet adaptiveNodes, Consumer<LinkId> markUnanswered) {
    /** A link younger than this is left alone, since the TC may have been sent before the link came up. */
    private static final Duration LEAST_LINK_AGE = Duration.ofSeconds(1);

    private static final Duration LEAST_SILENCE = Duration.ofMillis(200);

    /** A TC whose addresses take this many bytes or more is ignored, since it may be one part of a split TC. */
    private static final int POSSIBLY_SPLIT_BYTES = 1000;

    void check(Message message) {
        Neighbor neighbor = sets.neighbors().find(message.originator());
        if (neighbor == null
                || !(message.body() instanceof Companion companion)
                || !adaptiveNodes.advertisesAll(neighbor.address())
                || !companion.ansn().equals(sets.topology().ansnOf(neighbor.address()))
                || !sets.topology()
                        .ansnChangedAt(neighbor.address())
                        .equals(sets.node().clock().now())
                || !neighbor.symmetricLinks().stream().allMatch(link -> link.hasBeenSilentFor(LEAST_SILENCE))) {
            return;
        }
        List<Address> advertised = sets.topology().advertisedBy(neighbor.address());
        if (advertised.size() * sets.node().family().addressBytes() >= POSSIBLY_SPLIT_BYTES) {
            return;
        }
        if (neighbor.reportsCosts()) {
            sets.neighbors().replaceCosts(neighbor, target -> sets.topology().cost(neighbor.address(), target));
        }
        // Only the end that sends traffic over a link notices a break by itself. The other end learns of it here.
        if (!advertised.contains(sets.node().mainAddress()) && !TopologyArchive.isCopy(message)) {
            neighbor.symmetricLinks().stream()
                    .filter(link -> link.hasHadStatusFor(LEAST_LINK_AGE))
                    .forEach(link -> markUnanswered.accept(link.id()));
        }
    }
}
