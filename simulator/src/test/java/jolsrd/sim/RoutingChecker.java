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

/**
 * Checks the nodes' routes and relays against the simulator's actual links. It uses none of the routers' algorithms.
 */
final class RoutingChecker {
    private static final int UNREACHABLE = 1_000_000;
    private static final int LOOP = -2;

    private final List<Node> nodes;
    private final Map<Node, Parameters> parameters;
    private final int[][] distance;
    private boolean acceptsAnyPathLength;
    private final List<String> faults = new ArrayList<>();

    private RoutingChecker(Map<Node, Parameters> parameters) {
        this.parameters = parameters;
        this.nodes = parameters.keySet().stream().filter(Node::isRunning).toList();
        int count = nodes.size();
        distance = new int[count][count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                distance[i][j] = i == j ? 0 : neighbors(nodes.get(i)).contains(nodes.get(j)) ? 1 : UNREACHABLE;
            }
        }
        // This is the Floyd-Warshall algorithm, in which only nodes that are willing to relay may be inside a path.
        for (int via = 0; via < count; via++) {
            for (int i = 0; i < count && isWillingToRelay(nodes.get(via)); i++) {
                for (int j = 0; j < count; j++) {
                    distance[i][j] = Math.min(distance[i][j], distance[i][via] + distance[via][j]);
                }
            }
        }
    }

    /** Describes each route that is missing, superfluous or not a shortest path, and each gap in relay coverage. */
    static List<String> faults(Map<Node, Parameters> parameters) {
        RoutingChecker checker = new RoutingChecker(parameters);
        for (Node node : checker.nodes) {
            checker.checkRelays(node);
            checker.checkRoutes(node);
        }
        return checker.faults;
    }

    /**
     * Describes each route that is missing, superfluous or does not deliver. It ignores path lengths and relay
     * coverage, because a metric may prefer more hops.
     */
    static List<String> deliveryFaults(Map<Node, Parameters> parameters) {
        RoutingChecker checker = new RoutingChecker(parameters);
        checker.acceptsAnyPathLength = true;
        checker.nodes.forEach(checker::checkRoutes);
        return checker.faults;
    }

    /** Returns the share of the connected pairs of nodes whose route delivers. */
    static double deliveredShare(Map<Node, Parameters> parameters) {
        RoutingChecker checker = new RoutingChecker(parameters);
        return checker.nodes.stream()
                .flatMapToInt(from -> checker.nodes.stream()
                        .filter(to -> to != from && checker.distance(from, to) < UNREACHABLE)
                        .mapToInt(to -> checker.followRoutes(from, Prefix.host(to.address())) > 0 ? 1 : 0))
                .average()
                .orElse(1);
    }

    /** Describes each two-hop neighbor that too few of a node's relays cover. */
    static List<String> relayCoverageFaults(Map<Node, Parameters> parameters) {
        RoutingChecker checker = new RoutingChecker(parameters);
        checker.nodes.forEach(checker::checkRelays);
        return checker.faults;
    }

    /** Describes each route that leads into a loop. Missing routes are ignored. */
    static List<String> loops(Map<Node, Parameters> parameters) {
        RoutingChecker checker = new RoutingChecker(parameters);
        return checker.nodes.stream()
                .flatMap(node -> node.routes().keySet().stream()
                        .filter(prefix -> checker.followRoutes(node, prefix) == LOOP)
                        .map(prefix -> node.address() + " to " + prefix))
                .toList();
    }

    private boolean isWillingToRelay(Node node) {
        return parameters.get(node).willingness().value() > 0;
    }

    private static Stream<Radio> symmetricNeighbors(Radio radio) {
        return radio.listeners().keySet().stream()
                .filter(other -> other.node().isRunning() && other.listeners().containsKey(radio));
    }

    private static Set<Node> neighbors(Node node) {
        return node.radios().stream()
                .flatMap(RoutingChecker::symmetricNeighbors)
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
                        .filter(each -> isWillingToRelay(each) && distance(each, target) == 1)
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
            if (distance(node, other) < UNREACHABLE) {
                destinations(other).forEach(prefix -> expected.merge(prefix, distance(node, other), Math::min));
            }
        }
        expected.values().removeIf(hops -> hops == 0);
        Map<Prefix, Integer> walked = new TreeMap<>();
        node.routes().keySet().forEach(prefix -> walked.put(prefix, followRoutes(node, prefix)));
        if (acceptsAnyPathLength) {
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

    /** Follows the routes to a destination. Returns the number of hops, -1 if a packet is lost, or {@link #LOOP}. */
    private int followRoutes(Node from, Prefix destination) {
        Node at = from;
        for (int hops = 0; hops <= nodes.size(); hops++) {
            if (destinations(at).contains(destination)) {
                return hops;
            }
            Route route = at.routes().get(destination);
            if (route == null || (hops > 0 && !isWillingToRelay(at))) {
                return -1;
            }
            at = symmetricNeighbors(at.radios().get(route.via().index()))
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
