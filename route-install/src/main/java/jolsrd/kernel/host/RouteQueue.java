package jolsrd.kernel.host;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.kernel.route.Destination;
import jolsrd.kernel.route.KernelRoute;

/**
 * Route changes on their way to the kernel thread. A later one replaces an earlier, so a flapping mesh fills nothing.
 */
final class RouteQueue {
    private Map<Destination, Optional<KernelRoute>> waiting = new HashMap<>();

    /** True if nothing was waiting, so that the kernel thread must be told. */
    synchronized boolean add(List<KernelRoute> put, List<Destination> removed) {
        boolean wasEmpty = waiting.isEmpty();
        removed.forEach(destination -> waiting.put(destination, Optional.empty()));
        put.forEach(route -> waiting.put(route.destination(), Optional.of(route)));
        return wasEmpty;
    }

    /** An empty route is one to remove. */
    synchronized Map<Destination, Optional<KernelRoute>> take() {
        Map<Destination, Optional<KernelRoute>> taken = waiting;
        waiting = new HashMap<>();
        return taken;
    }
}
