package jolsrd.core.ext.bic;

import java.util.Comparator;
import java.util.Optional;
import jolsrd.message.Address;

/**
 * A node's weight and cluster, as reported by its own HELLO or by a neighbor's.
 *
 * @param head the node's cluster head: the node itself if it is a head, and empty while it has no cluster
 */
record ClusterMembership(Address address, Weight weight, Optional<Address> head, boolean willing) {
    /** Ties are broken by address, so that all nodes that compare the same two nodes agree. */
    static final Comparator<ClusterMembership> BY_WEIGHT =
            Comparator.comparing(ClusterMembership::weight).thenComparing(ClusterMembership::address);

    boolean isHead() {
        return belongsTo(address);
    }

    boolean belongsTo(Address cluster) {
        return head.filter(cluster::equals).isPresent();
    }
}
