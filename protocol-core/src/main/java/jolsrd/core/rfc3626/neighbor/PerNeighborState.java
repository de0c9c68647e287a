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
    private final Map<Address, V> notes = new HashMap<>();
    private final LocalNode node;
    private final NeighborSet neighbors;

    public PerNeighborState(LocalNode node, NeighborSet neighbors) {
        this.node = node;
        this.neighbors = neighbors;
        neighbors.observeDepartures(notes::remove);
    }

    public Optional<V> find(Address neighbor) {
        return Optional.ofNullable(notes.get(neighbor));
    }

    public Map<Address, V> all() {
        return Collections.unmodifiableMap(notes);
    }

    public void set(Address neighbor, Optional<V> note) {
        if (setQuietly(neighbor, note)) {
            node.neighborhoodChanged();
        }
    }

    /** Sets the value without reporting a change of the neighborhood. Returns whether the value has changed. */
    public boolean setQuietly(Address neighbor, Optional<V> note) {
        boolean changes = neighbors.find(neighbor) != null && !find(neighbor).equals(note);
        if (changes) {
            note.ifPresentOrElse(value -> notes.put(neighbor, value), () -> notes.remove(neighbor));
        }
        return changes;
    }
}
