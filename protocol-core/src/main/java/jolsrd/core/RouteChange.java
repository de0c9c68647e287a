package jolsrd.core;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jolsrd.message.Prefix;

/** One difference between a routing table and the one before. */
public sealed interface RouteChange {
    /** The route is new, or replaces the one to the same destination. */
    record Put(Route route) implements RouteChange {}

    /** The destination can no longer be reached. */
    record Remove(Prefix destination) implements RouteChange {}

    /** Returns only the last change for each destination, since a later change overrides an earlier one. */
    static Collection<RouteChange> lastOfEach(List<RouteChange> changes) {
        Map<Prefix, RouteChange> last = new LinkedHashMap<>();
        for (RouteChange change : changes) {
            last.put(change instanceof Put put ? put.route().destination() : ((Remove) change).destination(), change);
        }
        return last.values();
    }
}
