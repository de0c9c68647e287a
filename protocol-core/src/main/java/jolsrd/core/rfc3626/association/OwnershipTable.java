package jolsrd.core.rfc3626.association;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import jolsrd.core.local.LocalNode;
import jolsrd.core.time.Clock;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.message.Address;

/**
 * The items, such as addresses or networks, that nodes claim as their own. Each claim has its own expiry time, and can
 * be looked up by node or by item.
 */
public final class OwnershipTable<T> {
    private final Map<Address, ExpiringMap<T, Boolean>> byNode = new LinkedHashMap<>();
    private final Map<T, Set<Address>> owners = new LinkedHashMap<>();
    private final List<Consumer<T>> observers = new ArrayList<>();
    private final Clock clock;
    private final ExpiringMap.SizeLimit<T> sizeLimit;

    public OwnershipTable(LocalNode localNode, ExpiringMap.SizeLimit<T> sizeLimit) {
        this.clock = localNode.clock();
        this.sizeLimit = sizeLimit;
        localNode
                .limits()
                .observeSweeps(unreached -> List.copyOf(byNode.keySet()).stream()
                        .filter(unreached)
                        .forEach(node -> expireAllBy(node, clock.now())));
    }

    public void observe(Consumer<T> observer) {
        observers.add(observer);
    }

    public void add(Address node, T item, Time until) {
        byNode.computeIfAbsent(node, unused -> new ExpiringMap<>(clock, each -> changed(node, each), sizeLimit))
                .refresh(item, true, until);
        if (itemsOf(node).isEmpty()) {
            byNode.remove(node);
        }
    }

    public void remove(Address node, T item) {
        ExpiringMap<T, Boolean> claims = byNode.get(node);
        if (claims != null) {
            claims.remove(item);
        }
    }

    void expireAllBy(Address node, Time time) {
        ExpiringMap<T, Boolean> claims = byNode.get(node);
        if (claims != null) {
            claims.expireAllBy(time);
        }
    }

    private void changed(Address node, T item) {
        Set<Address> nodes = owners.computeIfAbsent(item, unused -> new TreeSet<>());
        if (itemsOf(node).contains(item)) {
            nodes.add(node);
        } else {
            nodes.remove(node);
        }
        if (nodes.isEmpty()) {
            owners.remove(item);
        }
        if (itemsOf(node).isEmpty()) {
            byNode.remove(node);
        }
        observers.forEach(observer -> observer.accept(item));
    }

    public Set<T> itemsOf(Address node) {
        ExpiringMap<T, Boolean> claims = byNode.get(node);
        return claims == null ? Set.of() : claims.keys();
    }

    /** Returns the nodes that claim an item, in the order of their addresses. */
    Set<Address> ownersOf(T item) {
        return owners.getOrDefault(item, Set.of());
    }

    Set<T> items() {
        return Collections.unmodifiableSet(owners.keySet());
    }

    Duration validFor(Address node, T item) {
        ExpiringMap<T, Boolean> claims = byNode.get(node);
        return claims == null ? Duration.ZERO : claims.validFor(item);
    }
}
