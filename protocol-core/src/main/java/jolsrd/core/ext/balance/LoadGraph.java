package jolsrd.core.ext.balance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.message.Address;

/** The mesh at one moment. Nodes are numbered, since it is searched many times over. */
final class LoadGraph {
    static final int SELF = 0;

    record Arc(int to, double length) {}

    private final List<Address> addresses = new ArrayList<>();
    private final Map<Address, Integer> numbers = new HashMap<>();
    private final List<List<Arc>> arcs = new ArrayList<>();
    private final List<PathLoad> burdens = new ArrayList<>();
    private final Map<Integer, PathLoad> uplinks = new LinkedHashMap<>();

    LoadGraph(Address self) {
        numberOf(self);
    }

    int numberOf(Address address) {
        return numbers.computeIfAbsent(address, unused -> {
            addresses.add(address);
            arcs.add(new ArrayList<>());
            burdens.add(PathLoad.NONE);
            return addresses.size() - 1;
        });
    }

    Address addressOf(int node) {
        return addresses.get(node);
    }

    int size() {
        return addresses.size();
    }

    void link(Address from, Address to, double length) {
        arcs.get(numberOf(from)).add(new Arc(numberOf(to), length));
    }

    void burden(Address node, PathLoad burden) {
        burdens.set(numberOf(node), burden);
    }

    void gateway(Address node, PathLoad uplink) {
        uplinks.put(numberOf(node), uplink);
    }

    List<Arc> arcsFrom(int node) {
        return arcs.get(node);
    }

    PathLoad burdenOf(int node) {
        return burdens.get(node);
    }

    /** The gateways. */
    Map<Integer, PathLoad> uplinks() {
        return uplinks;
    }

    /** Empty unless the nodes, which begin with us, are linked, all differ and end at a gateway. */
    Optional<GatewayPath> way(List<Integer> nodes) {
        PathLoad worst = nodes.size() < 2 ? null : uplinks.get(nodes.get(nodes.size() - 1));
        if (worst == null || new HashSet<>(nodes).size() < nodes.size()) {
            return Optional.empty();
        }
        double length = 0;
        for (int i = 1; i < nodes.size(); i++) {
            length += lengthOf(nodes.get(i - 1), nodes.get(i));
            worst = worst.orWorse(burdenOf(nodes.get(i)));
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
