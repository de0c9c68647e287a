package jolsrd.core.ext.balance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;

/** A tree of shortest paths in a {@link LoadGraph}, by Dijkstra's algorithm, over the nodes that pass a test. */
final class ShortestPathTree {
    private record Visit(int node, double distance) {}

    private final int[] parents;
    private final boolean[] tied;

    ShortestPathTree(LoadGraph graph, int root, IntPredicate admitted, ToDoubleFunction<LoadGraph.Arc> weight) {
        parents = new int[graph.size()];
        tied = new boolean[graph.size()];
        double[] distances = new double[graph.size()];
        Arrays.fill(parents, -1);
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        distances[root] = 0;
        PriorityQueue<Visit> queue = new PriorityQueue<>((one, other) -> Double.compare(one.distance, other.distance));
        for (Visit visit = new Visit(root, 0); visit != null; visit = queue.poll()) {
            if (visit.distance > distances[visit.node]) {
                continue;
            }
            for (LoadGraph.Arc arc : graph.arcsFrom(visit.node)) {
                int to = arc.to();
                double distance = visit.distance + weight.applyAsDouble(arc);
                if (distance < distances[to] && admitted.test(to)) {
                    distances[to] = distance;
                    parents[to] = visit.node;
                    tied[to] = tied[visit.node];
                    queue.add(new Visit(to, distance));
                } else if (distance == distances[to]) {
                    tied[to] = true;
                }
            }
        }
    }

    /** Returns the tree over all nodes, whose paths are those that ordinary hop-by-hop forwarding takes. */
    static ShortestPathTree from(int root, LoadGraph graph) {
        return new ShortestPathTree(graph, root, node -> true, LoadGraph.Arc::length);
    }

    /** Returns the path from the root to this node, or the node alone if there is no path. */
    List<Integer> pathTo(int node) {
        List<Integer> path = new ArrayList<>();
        for (int at = node; at >= 0; at = parents[at]) {
            path.add(at);
        }
        Collections.reverse(path);
        return path;
    }

    /** Whether this is the only shortest path from the root to its last node. */
    boolean isUniqueShortestPath(List<Integer> path) {
        int end = path.get(path.size() - 1);
        return !tied[end] && pathTo(end).equals(path);
    }
}
