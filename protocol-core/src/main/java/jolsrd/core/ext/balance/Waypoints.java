package jolsrd.core.ext.balance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import jolsrd.core.Exits;

/**
 * Finds the waypoints of a path: the nodes to which traffic must be tunneled in turn, so that ordinary hop-by-hop
 * forwarding between them follows the path.
 */
final class Waypoints {
    private static final int MOST_TREES = 8;

    private final LoadGraph graph;
    private final IntPredicate canTerminateTunnels;
    private final Map<Integer, ShortestPathTree> trees = new HashMap<>();

    Waypoints(LoadGraph graph, IntPredicate canTerminateTunnels) {
        this.graph = graph;
        this.canTerminateTunnels = canTerminateTunnels;
    }

    /**
     * Returns the waypoints, followed by the gateway. It is empty if no suitable waypoints exist, too many are needed,
     * or the limit on shortest-path trees has been reached.
     */
    Optional<List<Integer>> tunnelEndpointsAlong(GatewayPath path) {
        List<Integer> nodes = path.nodes();
        List<Integer> tunnelEndpoints = new ArrayList<>();
        for (int from = 0; from < nodes.size() - 1; ) {
            int to = farthestEndpointIndex(nodes, from);
            if (to == from || tunnelEndpoints.size() > Exits.MOST_WAYPOINTS) {
                return Optional.empty();
            }
            tunnelEndpoints.add(nodes.get(to));
            from = to;
        }
        return Optional.of(tunnelEndpoints);
    }

    /**
     * Returns the index of the farthest node that can be the next stop. The part of the path up to it must be the only
     * shortest path, because we cannot know which of several equal paths the forwarding nodes would take.
     */
    private int farthestEndpointIndex(List<Integer> nodes, int from) {
        if (trees.size() >= MOST_TREES && !trees.containsKey(nodes.get(from))) {
            return from;
        }
        ShortestPathTree tree = trees.computeIfAbsent(nodes.get(from), root -> ShortestPathTree.from(root, graph));
        int to = nodes.size() - 1;
        while (to > from
                && !(canTerminateTunnels.test(nodes.get(to))
                        && tree.isUniqueShortestPath(nodes.subList(from, to + 1)))) {
            to--;
        }
        return to;
    }
}
