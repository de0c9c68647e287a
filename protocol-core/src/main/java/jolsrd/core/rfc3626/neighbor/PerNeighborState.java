package jolsrd.core.rfc3626.neighbor;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import jolsrd.core.local.LocalNode;
import jolsrd.message.Address;

/**
 * Something that an extension knows of each neighbor, for as long as it is one. A change is one of the neighborhood.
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

    /** For what is no reason to look at the neighborhood again. Says whether the note has changed. */
    public boolean setQuietly(Address neighbor, Optional<V> note) {
        boolean changes = neighbors.find(neighbor) != null && !find(neighbor).equals(note);
        if (changes) {
            note.ifPresentOrElse(value -> notes.put(neighbor, value), () -> notes.remove(neighbor));
        }
        return changes;
    }
}
