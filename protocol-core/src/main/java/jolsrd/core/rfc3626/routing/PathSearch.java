package jolsrd.core.rfc3626.routing;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import jolsrd.core.Cost;
import jolsrd.core.Hop;
import jolsrd.message.Address;
import org.jspecify.annotations.Nullable;

/** Keeps the best paths of one kind. */
public interface PathSearch {
    /** Of a link in the topology set. */
    record Ends(Address from, Address to) {}

    /** Called at each poll, with what has changed since the last. It tells of each node whose path may have. */
    void update(boolean neighborhoodChanged, List<Ends> changedLinks, Consumer<Address> changed);

    @Nullable
    PathSummary reach(Address node);

    /** As much of the path as is known, in order. It ends with the node. */
    List<Hop> trace(Address node);

    /** Whether weights are links' costs rather than hops. */
    boolean weighsCosts();

    /** Of paths' weights; the better is the lesser. */
    default Comparator<Cost> order() {
        return Comparator.naturalOrder();
    }
}
