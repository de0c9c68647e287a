package jolsrd.sim.scenario;

import java.util.List;
import java.util.Optional;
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
}
