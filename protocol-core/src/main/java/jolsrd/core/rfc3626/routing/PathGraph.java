package jolsrd.core.rfc3626.routing;

import java.util.Map;
import java.util.function.BiConsumer;
import jolsrd.core.Cost;
import jolsrd.message.Address;

/** The links that one search for shortest paths may use. */
public interface PathGraph {
    /** The best paths that begin with our own links and use no TC. */
    Map<Address, PathSummary> starts();

    /** Tells of each link whose weight has changed, other than by a change of the topology set. */
    default void update(BiConsumer<Address, Address> changed) {}

    /** Of a link that {@code from} may have advertised; infinite if a path may not use it. */
    Cost weight(Address from, Address to);

    /** Whether a link's weight depends on what its far end advertises too. */
    default boolean weighsByBothEnds() {
        return false;
    }

    /** Whether weights are links' costs rather than hops. */
    boolean weighsCosts();
}
