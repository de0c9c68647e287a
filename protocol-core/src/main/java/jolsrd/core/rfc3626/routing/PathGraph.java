package jolsrd.core.rfc3626.routing;

import java.util.Map;
import java.util.function.BiConsumer;
import jolsrd.core.Cost;
import jolsrd.message.Address;

/** The links that one search for shortest paths may use. */
public interface PathGraph {
    /** Returns the paths from which the search starts: the best ones that begin with our own links and use no TC. */
    Map<Address, PathSummary> initialPaths();

    /** Reports each link whose weight has changed for a reason other than a change in the topology set. */
    default void update(BiConsumer<Address, Address> changed) {}

    /**
     * Returns the weight of the link from {@code from} to {@code to}. The weight is infinite if the graph has no such
     * link, or if paths may not use the link.
     */
    Cost weight(Address from, Address to);

    /** Whether a link's weight depends on what its far end advertises too. */
    default boolean weightDependsOnBothEnds() {
        return false;
    }

    /** Whether weights are links' costs rather than hops. */
    boolean weighsCosts();
}
