package jolsrd.core.rfc3626.routing;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import jolsrd.core.Cost;
import jolsrd.core.Hop;
import jolsrd.message.Address;
import org.jspecify.annotations.Nullable;

/** Keeps the best path to each node up to date, by one criterion such as cost or hop count. */
public interface PathSearch {
    /** The two ends of a link in the topology set. */
    record LinkEnds(Address from, Address to) {}

    /**
     * Updates the paths at each poll, given what has changed since the last call. Passes to {@code changed} each node
     * whose path may have changed.
     */
    void update(boolean neighborhoodChanged, List<LinkEnds> changedLinks, Consumer<Address> changed);

    @Nullable
    PathSummary pathTo(Address node);

    /** Returns the known hops of the path to a node, in order. The last hop is the node itself. */
    List<Hop> hopsAlongPathTo(Address node);

    /** Whether weights are links' costs rather than hops. */
    boolean weighsCosts();

    /** Returns the order of path weights, in which the better weight comes first. */
    default Comparator<Cost> order() {
        return Comparator.naturalOrder();
    }
}
