package jolsrd.core.rfc3626.neighbor;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import jolsrd.core.local.LocalNode;
import jolsrd.message.Address;

/**
 * A value that an extension keeps for each neighbor, for as long as that node is a neighbor. A change of the value
 * counts as a change of the neighborhood.
 */
public final class PerNeighborState<V> {
    private final Map<Address, V> values = new HashMap<>();
    private final LocalNode node;
    private final NeighborSet neighbors;

    public PerNeighborState(LocalNode node, NeighborSet neighbors) {
        this.node = node;
        this.neighbors = neighbors;
        neighbors.observeRemovals(values::remove);
    }

    public Optional<V> find(Address neighbor) {
        return Optional.ofNullable(values.get(neighbor));
    }

    public Map<Address, V> all() {
        return Collections.unmodifiableMap(values);
    }

    public void set(Address neighbor, Optional<V> newValue) {
        if (setWithoutNotifying(neighbor, newValue)) {
            node.notifyNeighborhoodChanged();
        }
    }

    /** Sets the value without reporting a change of the neighborhood. Returns whether the value has changed. */
    public boolean setWithoutNotifying(Address neighbor, Optional<V> newValue) {
        boolean changes = neighbors.find(neighbor) != null && !find(neighbor).equals(newValue);
        if (changes) {
            newValue.ifPresentOrElse(value -> values.put(neighbor, value), () -> values.remove(neighbor));
        }
        return changes;
    }
}
