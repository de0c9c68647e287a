package jolsrd.core.erbor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.Limit;
import jolsrd.core.Route;
import jolsrd.core.RouteChange;
import jolsrd.core.limit.Limits;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.message.Prefix;
import org.jspecify.annotations.Nullable;

/** Holds one path to each destination. Each change in a path's length is entered in the next-update table. */
final class RouteTable {
    /** A path through an ERBOR relay. For our own destinations, {@code via} is null and {@code hops} is 0. */
    record Path(@Nullable Relay via, int hops) {
        boolean leadsThrough(Relay relay) {
            return relay.equals(via);
        }

        Optional<Route> routeTo(Prefix destination) {
            return Optional.ofNullable(via)
                    .map(relay -> new Route(
                            destination, relay.link().address(), relay.link().on(), hops, Cost.INFINITE));
        }
    }

    private final Map<Prefix, Path> paths = new HashMap<>();
    private final Map<Prefix, LinkId> installed = new HashMap<>();
    private final ExpiringMap<Prefix, Route> lingering;
    private final LocalNode node;
    private final NextUpdateTable updates;
    private final Limits limits;
    private Set<Prefix> changed = new LinkedHashSet<>();

    RouteTable(LocalNode node, NextUpdateTable updates) {
        this.node = node;
        this.lingering = new ExpiringMap<>(
                node.clock(), destination -> changed.add(destination), Limits.atMost(Limit.NODES.most()));
        this.updates = updates;
        this.limits = node.limits();
    }

    @Nullable
    Path pathTo(Prefix destination) {
        return paths.get(destination);
    }

    List<Prefix> destinationsWhere(BiPredicate<Prefix, Path> test) {
        return paths.entrySet().stream()
                .filter(each -> test.test(each.getKey(), each.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Sets a path. When the table is full, the only new destinations accepted are our own and our relays'. */
    void put(Prefix destination, Path path) {
        Path old = paths.get(destination);
        if (old == null
                && path.hops() > 0
                && (path.via() == null || !path.via().destination().equals(destination))
                && paths.size() >= Limit.NODES.most()) {
            limits.recordRefusal(Limit.NODES);
            return;
        }
        paths.put(destination, path);
        lingering.remove(destination);
        changed.add(destination);
        if (old == null || old.hops() != path.hops()) {
            updates.add(destination, path.hops());
        }
    }

    /**
     * Removes a path, but leaves its route in the kernel for one more period. A path that was given up because of a
     * weak link still delivers most packets, and finding another takes several rounds.
     */
    void remove(Prefix destination) {
        Path old = paths.remove(destination);
        if (old != null) {
            Time until = node.clock().in(node.parameters().helloInterval());
            old.routeTo(destination).ifPresent(route -> lingering.put(destination, route, until));
            changed.add(destination);
            updates.delete(destination);
        }
    }

    /** Removes the routes that outlast their paths, since they may not fit changed interfaces or a changed filter. */
    void dropLingeringRoutes() {
        lingering.clear();
    }

    List<RouteChange> takeChanges() {
        List<RouteChange> changes = new ArrayList<>();
        for (Prefix destination : changed) {
            Route route = route(destination).orElse(null);
            if (route != null) {
                LinkId link = new LinkId(route.via(), route.nextHop());
                if (!link.equals(installed.put(destination, link))) {
                    changes.add(new RouteChange.Put(route));
                }
            } else if (installed.remove(destination) != null) {
                changes.add(new RouteChange.Remove(destination));
            }
        }
        changed = changed.isEmpty() ? changed : new LinkedHashSet<>();
        return changes;
    }

    Optional<Route> route(Prefix destination) {
        return Optional.ofNullable(paths.get(destination))
                .flatMap(path -> path.routeTo(destination))
                .or(() -> Optional.ofNullable(lingering.get(destination)));
    }

    List<Route> routes() {
        return Stream.concat(paths.keySet().stream(), lingering.keys().stream())
                .flatMap(destination -> route(destination).stream())
                .toList();
    }
}
