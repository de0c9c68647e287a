package jolsrd.daemon.simulate;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.text.JsonValue;
import jolsrd.sim.Propagation;
import jolsrd.sim.scenario.Topology;

/**
 * meshnet-lab's JSON, with our additions (docs/simulator.md).
 *
 * @param ids each node's id, a number or a string as the file has it
 * @param warnings about what may not have been read as the file's author meant it
 */
public record TopologyFile(List<Object> ids, Topology topology, List<String> warnings) {
    private static final int FORMAT = 1;
    private static final int MAX_DELAY_MILLIS = 60_000;

    /** {@code settings} apply to every node, unless its own "set" says otherwise. */
    public static TopologyFile parse(String name, String text, Configuration settings) {
        JsonValue root = JsonValue.parse(name, text);
        // NetJSON, which has the same links, uses this member for a daemon's version, as a string.
        root.find("version")
                .filter(version -> version.content() instanceof BigDecimal number && number.doubleValue() > FORMAT)
                .ifPresent(version -> {
                    throw version.error(version.text() + " needs a newer jolsrd");
                });
        NodeList nodes = new NodeList(settings);
        root.find("nodes").ifPresent(list -> list.items().forEach(nodes::declare));
        Map<List<Integer>, Topology.Edge> links = new LinkedHashMap<>();
        for (JsonValue link : root.get("links").items()) {
            Topology.Edge edge = new Topology.Edge(
                    nodes.position(link.get("source")),
                    nodes.position(link.get("target")),
                    propagation(link, "source_tq"),
                    propagation(link, "target_tq"));
            if (edge.source() == edge.target()) {
                throw link.error("leads from a node to itself");
            }
            // Maps list a pair once for each of its radios. Nodes here have one, which gets the best of those links.
            links.merge(
                    List.of(Math.min(edge.source(), edge.target()), Math.max(edge.source(), edge.target())),
                    edge,
                    (one, other) -> quality(other) > quality(one) ? other : one);
        }
        return new TopologyFile(nodes.ids(), new Topology(nodes.stations(), List.copyOf(links.values())), nodes.warning().stream().toList());
    }

    private static double quality(Topology.Edge edge) {
        return edge.forth().delivery() * edge.back().delivery();
    }

    private static Propagation propagation(JsonValue link, String delivery) {
        double millis = link.find("delay_ms")
                .map(value -> value.number(0, MAX_DELAY_MILLIS))
                .orElse(1.0);
        return new Propagation(
                link.find(delivery).map(value -> value.number(0, 1)).orElse(1.0),
                Duration.ofNanos(Math.round(millis * 1e6)),
                link.find("bandwidth_mbit").map(TopologyFile::bitsPerSecond).orElse(Double.POSITIVE_INFINITY));
    }

    private static double bitsPerSecond(JsonValue megabits) {
        if (megabits.number(0, 1_000_000) < 0.001) {
            throw megabits.error("should be at least 0.001; for a dead link, set source_tq and target_tq to 0");
        }
        return megabits.number(0, 1_000_000) * 1e6;
    }
}
