package jolsrd.core.ext.bic;

import java.util.List;
import java.util.Optional;
import jolsrd.message.Address;

/** The one-hop clustering of §5.3.5.2, which each node runs on what its neighbors say. */
final class ClusterHeadElection {
    /** A change of head costs a flood, so it takes this many thousandths: a quarter of a battery. */
    private static final int MARGIN = 100;

    private ClusterHeadElection() {}

    /**
     * Whom we follow from now on.
     *
     * @param mayStand false while we may not have heard all our neighbors
     */
    static Optional<Address> headOf(ClusterMembership us, List<ClusterMembership> neighbors, boolean mayStand) {
        List<ClusterMembership> willing =
                neighbors.stream().filter(ClusterMembership::willing).toList();
        ClusterMembership heaviest = willing.stream()
                .filter(ClusterMembership::isHead)
                .max(ClusterMembership.BY_WEIGHT)
                .orElse(null);
        Optional<Address> ourselves = Optional.of(us.address());
        if (heaviest == null) {
            // A node that relays for nobody stands last, and only so that its links are told.
            boolean isNext = willing.stream()
                    .filter(each -> each.head().isEmpty())
                    .allMatch(each -> us.willing() && ClusterMembership.BY_WEIGHT.compare(us, each) > 0);
            return us.isHead() || (isNext && mayStand) ? ourselves : Optional.empty();
        }
        boolean prevails = us.isHead()
                ? ClusterMembership.BY_WEIGHT.compare(us, heaviest) > 0
                : mayStand && us.weight().exceeds(heaviest.weight(), MARGIN);
        if (prevails && us.willing()) {
            return ourselves;
        }
        boolean headHolds = willing.stream().anyMatch(each -> each.isHead() && us.belongsTo(each.address()));
        return headHolds ? us.head() : Optional.of(heaviest.address());
    }
}
