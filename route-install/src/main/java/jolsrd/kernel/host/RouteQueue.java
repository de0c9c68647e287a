package jolsrd.kernel.host;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.kernel.route.Destination;
import jolsrd.kernel.route.KernelRoute;

/**
 * Route changes that are waiting for the kernel thread. A later change to a destination replaces an earlier one, so
 * flapping routes cannot make the queue grow.
 */
final class RouteQueue {
    private Map<Destination, Optional<KernelRoute>> waiting = new HashMap<>();

    /** Queues changes. Returns true if the queue was empty, in which case the caller must tell the kernel thread. */
    synchronized boolean add(List<KernelRoute> put, List<Destination> removed) {
        boolean wasEmpty = waiting.isEmpty();
        removed.forEach(destination -> waiting.put(destination, Optional.empty()));
        put.forEach(route -> waiting.put(route.destination(), Optional.of(route)));
        return wasEmpty;
    }

    /** Empties the queue and returns its changes. An empty value means that the route is to be removed. */
    synchronized Map<Destination, Optional<KernelRoute>> takeAll() {
        Map<Destination, Optional<KernelRoute>> taken = waiting;
        waiting = new HashMap<>();
        return taken;
    }
}
