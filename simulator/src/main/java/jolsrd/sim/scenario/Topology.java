package jolsrd.sim.scenario;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import jolsrd.core.node.Parameters;
import jolsrd.sim.Propagation;
import jolsrd.sim.field.Place;

/** Nodes and the links between them. A link refers to its nodes by their index in {@code nodes}. */
public record Topology(List<Station> nodes, List<Edge> links) {
    /** A node, with its battery's charge from 0 to 1. */
    public record Station(Parameters parameters, boolean uplink, double battery, Optional<Place> place) {}

    /** A link. {@code forth} describes the direction from source to target, and {@code back} the reverse. */
    public record Edge(int source, int target, Propagation forth, Propagation back) {}

    public Topology {
        nodes = List.copyOf(nodes);
        links = List.copyOf(links);
    }

    /**
     * Returns, for each node, the lowest index among the nodes that usable links connect it to, including itself. Two
     * nodes are connected if they get the same value.
     */
    public int[] connectedComponents() {
        int[] lower = IntStream.range(0, nodes.size()).toArray();
        for (Edge link : links) {
            if (Math.min(link.forth().delivery(), link.back().delivery()) >= Simulation.USABLE) {
                int one = lowestOf(link.source(), lower);
                int other = lowestOf(link.target(), lower);
                lower[Math.max(one, other)] = Math.min(one, other);
            }
        }
        return IntStream.range(0, lower.length)
                .map(node -> lowestOf(node, lower))
                .toArray();
    }

    /** Returns the lowest node in the same part. This is the find step of union-find, with path halving. */
    private static int lowestOf(int node, int[] lower) {
        int at = node;
        while (lower[at] != at) {
            lower[at] = lower[lower[at]];
            at = lower[at];
        }
        return at;
    }
}
