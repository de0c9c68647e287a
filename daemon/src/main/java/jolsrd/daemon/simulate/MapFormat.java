package jolsrd.daemon.simulate;

import java.util.List;
import java.util.Optional;
import jolsrd.daemon.text.JsonValue;
import jolsrd.sim.Propagation;

/** One of the forms in which a mesh's map is written down. docs/simulator.md describes them. */
sealed interface MapFormat permits MeshnetLabMap, NetJsonMap, JsoninfoMap {
    /** A link between two ids, with what it does to packets from source to target and on the way back. */
    record Link(JsonValue entry, JsonValue source, JsonValue target, Propagation forth, Propagation back) {}

    static MapFormat of(JsonValue root) {
        return NetJsonMap.recognize(root)
                .or(() -> JsoninfoMap.recognize(root))
                .orElseGet(() -> new MeshnetLabMap(root));
    }

    /** Returns the entries that describe nodes. Links may also name nodes that have no entry. */
    List<JsonValue> nodes();

    List<Link> links();

    /** Returns a warning if the links' quality may not have been read as the file's author intended. */
    Optional<String> warning();
}
