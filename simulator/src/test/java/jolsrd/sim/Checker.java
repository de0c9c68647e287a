package jolsrd.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.Route;
import jolsrd.core.RouterState;
import jolsrd.core.node.Parameters;
import jolsrd.message.Address;
import jolsrd.message.Prefix;

/** Judges the routers by the true graph. It uses none of their algorithms. */
final class Checker {
    private static final int FAR = 1_000_000;
    private static final int LOOP = -2;

    private final List<Node> nodes;
    private final Map<Node, Parameters> parameters;
    private final int[][] distance;
    private boolean anyLength;
    private final List<String> faults = new ArrayList<>();

    private Checker(Map<Node, Parameters> parameters) {
        this.parameters = parameters;
        this.nodes = parameters.keySet().stream().filter(Node::isRunning).toList();
        int count = nodes.size();
        distance = new int[count][count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                distance[i][j] = i == j ? 0 : neighbors(nodes.get(i)).contains(nodes.get(j)) ? 1 : FAR;
            }
        }
        // Floyd and Warshall, with only willing nodes in the middle of a path.
        for (int via = 0; via < count; via++) {
            for (int i = 0; i < count && relays(nodes.get(via)); i++) {
                for (int j = 0; j < count; j++) {
                    distance[i][j] = Math.min(distance[i][j], distance[i][via] + distance[via][j]);
                }
            }
        }
    }

    static List<String> faults(Map<Node, Parameters> parameters) {
        Checker checker = new Checker(parameters);
        for (Node node : checker.nodes) {
            checker.checkRelays(node);
            checker.checkRoutes(node);
        }
        return checker.faults;
    }

    /** The same for paths chosen by a metric: any path will do that arrives, and a relay may be a long way round. */
    static List<String> undelivered(Map<Node, Parameters> parameters) {
        Checker checker = new Checker(parameters);
        checker.anyLength = true;
        checker.nodes.forEach(checker::checkRoutes);
        return checker.faults;
    }

    /** Of the pairs that the graph connects, the share whose route arrives. */
    static double deliveredShare(Map<Node, Parameters> parameters) {
        Checker checker = new Checker(parameters);
        return checker.nodes.stream()
                .flatMapToInt(from -> checker.nodes.stream()
                        .filter(to -> to != from && checker.distance(from, to) < FAR)
                        .mapToInt(to -> checker.walk(from, Prefix.host(to.address())) > 0 ? 1 : 0))
                .average()
                .orElse(1);
    }

    static List<String> uncovered(Map<Node, Parameters> parameters) {
        Checker checker = new Checker(parameters);
        checker.nodes.forEach(checker::checkRelays);
        return checker.faults;
    }

    /** Whatever is missing, these are the routes that lead in a circle. */
    static List<String> loops(Map<Node, Parameters> parameters) {
        Checker checker = new Checker(parameters);
        return checker.nodes.stream()
                .flatMap(node -> node.routes().keySet().stream()
                        .filter(prefix -> checker.walk(node, prefix) == LOOP)
                        .map(prefix -> node.address() + " to " + prefix))
                .toList();
    }

    private boolean relays(Node node) {
        return parameters.get(node).willingness().value() > 0;
    }

    private static Stream<Radio> linked(Radio radio) {
        return radio.listeners().keySet().stream()
                .filter(other -> other.node().isRunning() && other.listeners().containsKey(radio));
    }

    private static Set<Node> neighbors(Node node) {
        return node.radios().stream()
                .flatMap(Checker::linked)
                .map(Radio::node)
                .filter(other -> other != node)
                .collect(Collectors.toSet());
    }

    private int distance(Node from, Node to) {
        return distance[nodes.indexOf(from)][nodes.indexOf(to)];
    }

    private void checkRelays(Node node) {
        Set<Address> mprs = node.state().neighbors().stream()
                .filter(RouterState.NeighborEntry::mpr)
                .map(RouterState.NeighborEntry::address)
                .collect(Collectors.toSet());
        for (Node target : nodes) {
            if (distance(node, target) == 2) {
                List<Node> between = neighbors(node).stream()
                        .filter(each -> relays(each) && distance(each, target) == 1)
                        .toList();
                long covered = between.stream()
                        .filter(each -> mprs.contains(each.address()))
                        .count();
                if (covered < Math.min(between.size(), parameters.get(node).mprCoverage())) {
                    faults.add(node.address() + " covers " + target.address() + " only " + covered + " times");
                }
            }
        }
    }

    private void checkRoutes(Node node) {
        Map<Prefix, Integer> expected = new TreeMap<>();
        for (Node other : nodes) {
            if (distance(node, other) < FAR) {
                destinations(other).forEach(prefix -> expected.merge(prefix, distance(node, other), Math::min));
            }
        }
        expected.values().removeIf(hops -> hops == 0);
        Map<Prefix, Integer> walked = new TreeMap<>();
        node.routes().keySet().forEach(prefix -> walked.put(prefix, walk(node, prefix)));
        if (anyLength) {
            walked.replaceAll((prefix, hops) -> hops > 0 ? expected.getOrDefault(prefix, hops) : hops);
        }
        if (!walked.equals(expected)) {
            faults.add(node.address() + " has paths " + walked + " instead of " + expected);
        }
    }

    private List<Prefix> destinations(Node node) {
        return Stream.concat(
                        node.radios().stream()
                                .map(radio -> Prefix.host(radio.local().address())),
                        parameters.get(node).announced().stream())
                .toList();
    }

    /** Follows a packet from table to table: the hops it takes, -1 if it is lost, or {@link #LOOP}. */
    private int walk(Node from, Prefix destination) {
        Node at = from;
        for (int hops = 0; hops <= nodes.size(); hops++) {
            if (destinations(at).contains(destination)) {
                return hops;
            }
            Route route = at.routes().get(destination);
            if (route == null || (hops > 0 && !relays(at))) {
                return -1;
            }
            at = linked(at.radios().get(route.via().index()))
                    .filter(radio -> radio.local().address().equals(route.nextHop()))
                    .map(Radio::node)
                    .findFirst()
                    .orElse(null);
            if (at == null) {
                return -1;
            }
        }
        return LOOP;
    }
}
