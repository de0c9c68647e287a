package jolsrd.sim.scenario;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import jolsrd.core.node.Parameters;
import jolsrd.sim.Propagation;
import jolsrd.sim.field.Place;

/** Nodes and the links between them. Links name nodes by their position in the list. */
public record Topology(List<Station> nodes, List<Edge> links) {
    /** A node, with its battery's charge from 0 to 1. */
    public record Station(Parameters parameters, boolean uplink, double battery, Optional<Place> place) {}

    /** A link, with what it does to packets from source to target and on the way back. */
    public record Edge(int source, int target, Propagation forth, Propagation back) {}

    public Topology {
        nodes = List.copyOf(nodes);
        links = List.copyOf(links);
    }

    /** Labels each node with the lowest one that usable links lead to. */
    public int[] connectedParts() {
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

    /** Follows a chain of ever lower nodes to its end, and shortens it for the next time. */
    private static int lowestOf(int node, int[] lower) {
        int at = node;
        while (lower[at] != at) {
            lower[at] = lower[lower[at]];
            at = lower[at];
        }
        return at;
    }
}
