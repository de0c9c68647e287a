package jolsrd.core.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import jolsrd.core.Route;
import jolsrd.core.RouteChange;
import jolsrd.message.Prefix;

/** The routes in force. */
public final class RoutingTable {
    private Map<Prefix, Route> routes = Map.of();

    /** Takes over a new table, and returns how it differs from the old one. */
    public List<RouteChange> replaceWith(Map<Prefix, Route> next) {
        List<RouteChange> changes = new ArrayList<>();
        for (Route route : next.values()) {
            if (!route.equals(routes.get(route.destination()))) {
                changes.add(new RouteChange.Put(route));
            }
        }
        for (Prefix destination : routes.keySet()) {
            if (!next.containsKey(destination)) {
                changes.add(new RouteChange.Remove(destination));
            }
        }
        routes = next;
        return changes;
    }

    public List<Route> routes() {
        return List.copyOf(routes.values());
    }
}
