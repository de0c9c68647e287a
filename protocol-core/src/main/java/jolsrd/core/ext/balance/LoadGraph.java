package jolsrd.core.ext.balance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.message.Address;

/** A snapshot of the mesh's links and loads. Nodes are numbered, because the graph is searched many times. */
final class LoadGraph {
    static final int SELF = 0;

    record Arc(int to, double length) {}

    private final List<Address> addresses = new ArrayList<>();
    private final Map<Address, Integer> numbers = new HashMap<>();
    private final List<List<Arc>> arcs = new ArrayList<>();
    private final List<PathLoad> nodeLoads = new ArrayList<>();
    private final Map<Integer, PathLoad> uplinks = new LinkedHashMap<>();

    LoadGraph(Address self) {
        numberOf(self);
    }

    int numberOf(Address address) {
        return numbers.computeIfAbsent(address, unused -> {
            addresses.add(address);
            arcs.add(new ArrayList<>());
            nodeLoads.add(PathLoad.NONE);
            return addresses.size() - 1;
        });
    }

    Address addressOf(int node) {
        return addresses.get(node);
    }

    int size() {
        return addresses.size();
    }

    void addLink(Address from, Address to, double length) {
        arcs.get(numberOf(from)).add(new Arc(numberOf(to), length));
    }

    void setLoad(Address node, PathLoad load) {
        nodeLoads.set(numberOf(node), load);
    }

    void addGateway(Address node, PathLoad uplink) {
        uplinks.put(numberOf(node), uplink);
    }

    List<Arc> arcsFrom(int node) {
        return arcs.get(node);
    }

    PathLoad loadOf(int node) {
        return nodeLoads.get(node);
    }

    /** Returns the load of each gateway's uplink, by the gateway's number. */
    Map<Integer, PathLoad> uplinks() {
        return uplinks;
    }

    /**
     * Returns the path through these nodes, of which we are the first. It is empty unless each node is linked to the
     * next, no node is repeated, and the last is a gateway.
     */
    Optional<GatewayPath> gatewayPath(List<Integer> nodes) {
        PathLoad worst = nodes.size() < 2 ? null : uplinks.get(nodes.get(nodes.size() - 1));
        if (worst == null || new HashSet<>(nodes).size() < nodes.size()) {
            return Optional.empty();
        }
        double length = 0;
        for (int i = 1; i < nodes.size(); i++) {
            length += lengthOf(nodes.get(i - 1), nodes.get(i));
            worst = worst.orWorse(loadOf(nodes.get(i)));
        }
        return Double.isFinite(length)
                ? Optional.of(new GatewayPath(nodes, worst.load(), length, worst.kilobits()))
                : Optional.empty();
    }

    private double lengthOf(int from, int to) {
        for (Arc arc : arcsFrom(from)) {
            if (arc.to() == to) {
                return arc.length();
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
