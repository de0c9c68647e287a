package jolsrd.core.ext.balance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import jolsrd.core.Exits;

/** Finds the nodes by way of which hop-by-hop forwarding follows a path. */
final class Waypoints {
    private static final int MOST_TREES = 8;

    private final LoadGraph graph;
    private final IntPredicate endsTunnels;
    private final Map<Integer, ShortestPathTree> trees = new HashMap<>();

    Waypoints(LoadGraph graph, IntPredicate endsTunnels) {
        this.graph = graph;
        this.endsTunnels = endsTunnels;
    }

    /** They end with the gateway. Empty if too many are needed, or the search has used up its trees. */
    Optional<List<Integer>> along(GatewayPath path) {
        List<Integer> nodes = path.nodes();
        List<Integer> stops = new ArrayList<>();
        for (int from = 0; from < nodes.size() - 1; ) {
            int to = farthest(nodes, from);
            if (to == from || stops.size() > Exits.MOST_WAYPOINTS) {
                return Optional.empty();
            }
            stops.add(nodes.get(to));
            from = to;
        }
        return Optional.of(stops);
    }

    /** Where shortest paths tie, nobody knows which the relays take, so a stretch must be the only one. */
    private int farthest(List<Integer> nodes, int from) {
        if (trees.size() >= MOST_TREES && !trees.containsKey(nodes.get(from))) {
            return from;
        }
        ShortestPathTree tree = trees.computeIfAbsent(nodes.get(from), root -> ShortestPathTree.from(root, graph));
        int to = nodes.size() - 1;
        while (to > from && !(endsTunnels.test(nodes.get(to)) && tree.isOnly(nodes.subList(from, to + 1)))) {
            to--;
        }
        return to;
    }
}
