package jolsrd.daemon.simulate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.text.JsonValue;
import jolsrd.sim.scenario.Topology;

/**
 * A mesh's map, from a file in any {@link MapFormat}.
 *
 * @param ids each node's id, a number or a string as the file has it
 * @param warnings about what may not have been read as the file's author meant it
 */
public record TopologyFile(List<Object> ids, Topology topology, List<String> warnings) {
    /** {@code settings} apply to every node, unless its own "set" says otherwise. */
    public static TopologyFile parse(String name, String text, Configuration settings) {
        MapFormat map = MapFormat.of(JsonValue.parse(name, text));
        NodeList nodes = new NodeList(settings);
        map.nodes().forEach(nodes::declare);
        Map<List<Integer>, Topology.Edge> links = new LinkedHashMap<>();
        for (MapFormat.Link link : map.links()) {
            Topology.Edge edge = new Topology.Edge(
                    nodes.indexOf(link.source()), nodes.indexOf(link.target()), link.forth(), link.back());
            if (edge.source() == edge.target()) {
                throw link.entry().error("leads from a node to itself");
            }
            // Maps may list a pair of nodes once for each of their radios. A simulated node has only one radio, so keep
            // the best of those links.
            links.merge(
                    List.of(Math.min(edge.source(), edge.target()), Math.max(edge.source(), edge.target())),
                    edge,
                    (one, other) -> quality(other) > quality(one) ? other : one);
        }
        return new TopologyFile(
                nodes.ids(),
                new Topology(nodes.stations(), List.copyOf(links.values())),
                Stream.concat(nodes.warning().stream(), map.warning().stream()).toList());
    }

    private static double quality(Topology.Edge edge) {
        return edge.forth().delivery() * edge.back().delivery();
    }
}
