package jolsrd.daemon.simulate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.daemon.text.JsonValue;
import jolsrd.sim.Propagation;

/** A reply of olsrd's jsoninfo plugin. Its topology holds all links that the node knows, its own included. */
record JsoninfoMap(JsonValue topology) implements MapFormat {
    static Optional<MapFormat> recognize(JsonValue root) {
        if (hasListWithMember(root, "links", "source")) {
            return Optional.empty();
        } else if (hasListWithMember(root, "topology", "lastHopIP")) {
            return Optional.of(new JsoninfoMap(root.get("topology")));
        } else if (hasListWithMember(root, "links", "remoteIP")) {
            throw root.error("has only one olsrd node's links; ask its jsoninfo plugin for /topology");
        }
        return Optional.empty();
    }

    private static boolean hasListWithMember(JsonValue root, String list, String member) {
        return root.find(list).filter(value -> value.content() instanceof List).stream()
                .flatMap(value -> value.items().stream())
                .anyMatch(item ->
                        item.content() instanceof Map && item.find(member).isPresent());
    }

    @Override
    public List<JsonValue> nodes() {
        return List.of();
    }

    /**
     * Returns the links. In each entry, linkQuality is the share of the destination's packets that the last hop
     * receives, and neighborLinkQuality is the share of the last hop's packets that the destination receives.
     */
    @Override
    public List<Link> links() {
        return topology.items().stream()
                .map(entry -> new Link(
                        entry,
                        entry.get("lastHopIP"),
                        entry.get("destinationIP"),
                        delivering(entry, "neighborLinkQuality"),
                        delivering(entry, "linkQuality")))
                .toList();
    }

    private static Propagation delivering(JsonValue entry, String quality) {
        return Propagation.delivering(
                entry.find(quality).map(value -> value.number(0, 1)).orElse(1.0));
    }

    @Override
    public Optional<String> warning() {
        return Optional.empty();
    }
}
