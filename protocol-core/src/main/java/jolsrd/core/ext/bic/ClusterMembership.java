package jolsrd.core.ext.bic;

import java.util.Comparator;
import java.util.Optional;
import jolsrd.message.Address;

/**
 * A node's place among the clusters, as its own HELLO or a neighbor's tells it.
 *
 * @param head itself if it is one, and empty while it is unallocated
 */
record ClusterMembership(Address address, Weight weight, Optional<Address> head, boolean willing) {
    /** Ties go by address, so that all who compare two nodes agree. */
    static final Comparator<ClusterMembership> BY_WEIGHT =
            Comparator.comparing(ClusterMembership::weight).thenComparing(ClusterMembership::address);

    boolean isHead() {
        return belongsTo(address);
    }

    boolean belongsTo(Address cluster) {
        return head.filter(cluster::equals).isPresent();
    }
}
