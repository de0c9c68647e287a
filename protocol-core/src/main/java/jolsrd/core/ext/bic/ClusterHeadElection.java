package jolsrd.core.ext.bic;

import java.util.List;
import java.util.Optional;
import jolsrd.message.Address;

/** The one-hop clustering of §5.3.5.2 of Marcou's thesis. Each node runs it on what its neighbors report. */
final class ClusterHeadElection {
    /**
     * A change of head causes a flood, so a member takes over only if its weight exceeds the head's by this many
     * thousandths. That equals a quarter of a full battery's weight.
     */
    private static final int WEIGHT_MARGIN = 100;

    private ClusterHeadElection() {}

    /**
     * Returns our cluster head from now on, which may be ourselves, or empty if we have none yet.
     *
     * @param mayBecomeHead whether we may become a head; false while we may not have heard all our neighbors
     */
    static Optional<Address> headOf(ClusterMembership us, List<ClusterMembership> neighbors, boolean mayBecomeHead) {
        List<ClusterMembership> willing =
                neighbors.stream().filter(ClusterMembership::willing).toList();
        ClusterMembership bestHead = willing.stream()
                .filter(ClusterMembership::isHead)
                .max(ClusterMembership.BY_WEIGHT)
                .orElse(null);
        Optional<Address> ourselves = Optional.of(us.address());
        if (bestHead == null) {
            // A node that is unwilling to relay becomes a head only after all its willing neighbors have a cluster, and
            // only so that its links get advertised.
            boolean outranksUnclustered = willing.stream()
                    .filter(each -> each.head().isEmpty())
                    .allMatch(each -> us.willing() && ClusterMembership.BY_WEIGHT.compare(us, each) > 0);
            return us.isHead() || (outranksUnclustered && mayBecomeHead) ? ourselves : Optional.empty();
        }
        boolean outranksBestHead = us.isHead()
                ? ClusterMembership.BY_WEIGHT.compare(us, bestHead) > 0
                : mayBecomeHead && us.weight().exceeds(bestHead.weight(), WEIGHT_MARGIN);
        if (outranksBestHead && us.willing()) {
            return ourselves;
        }
        boolean headIsStillValid = willing.stream().anyMatch(each -> each.isHead() && us.belongsTo(each.address()));
        return headIsStillValid ? us.head() : Optional.of(bestHead.address());
    }
}
