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
    private final Map<T, Set<Address>> claimants = new LinkedHashMap<>();
    private final List<Consumer<T>> observers = new ArrayList<>();
    private final Clock clock;
    private final ExpiringMap.Room<T> room;

    public OwnershipTable(LocalNode ours, ExpiringMap.Room<T> room) {
        this.clock = ours.clock();
        this.room = room;
        ours.limits()
                .observeSweeps(unreached -> List.copyOf(byNode.keySet()).stream()
                        .filter(unreached)
                        .forEach(node -> expireAllBy(node, clock.now())));
    }

    public void observe(Consumer<T> observer) {
        observers.add(observer);
    }

    public void add(Address node, T thing, Time until) {
        byNode.computeIfAbsent(node, unused -> new ExpiringMap<>(clock, each -> changed(node, each), room))
                .refresh(thing, true, until);
        if (of(node).isEmpty()) {
            byNode.remove(node);
        }
    }

    public void remove(Address node, T thing) {
        ExpiringMap<T, Boolean> claims = byNode.get(node);
        if (claims != null) {
            claims.remove(thing);
        }
    }

    void expireAllBy(Address node, Time time) {
        ExpiringMap<T, Boolean> claims = byNode.get(node);
        if (claims != null) {
            claims.expireAllBy(time);
        }
    }

    private void changed(Address node, T thing) {
        Set<Address> nodes = claimants.computeIfAbsent(thing, unused -> new TreeSet<>());
        if (of(node).contains(thing)) {
            nodes.add(node);
        } else {
            nodes.remove(node);
        }
        if (nodes.isEmpty()) {
            claimants.remove(thing);
        }
        if (of(node).isEmpty()) {
            byNode.remove(node);
        }
        observers.forEach(observer -> observer.accept(thing));
    }

    public Set<T> of(Address node) {
        ExpiringMap<T, Boolean> claims = byNode.get(node);
        return claims == null ? Set.of() : claims.keys();
    }

    /** Returns the nodes that claim an item, in the order of their addresses. */
    Set<Address> on(T thing) {
        return claimants.getOrDefault(thing, Set.of());
    }

    Set<T> things() {
        return Collections.unmodifiableSet(claimants.keySet());
    }

    Duration validFor(Address node, T thing) {
        ExpiringMap<T, Boolean> claims = byNode.get(node);
        return claims == null ? Duration.ZERO : claims.validFor(thing);
    }
}
