package jolsrd.core.rfc3626.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import jolsrd.core.Cost;
import jolsrd.message.Address;
import org.junit.jupiter.api.Test;

class PathTreeTest {
    private static final int NODES = 30;

    private static Address node(int number) {
        return Address.parse("10.0.0." + number);
    }

    @Test
    void afterRandomChangesPathsMatchBellmanFordAndEveryChangeIsReported() {
        Random random = new Random(1);
        PathTree tree = new PathTree();
        int[][] weights = new int[NODES][NODES];
        Map<Address, PathSummary> initialPaths = new HashMap<>();
        Map<Address, PathSummary> reported = new HashMap<>();
        for (int round = 0; round < 5000; round++) {
            for (int change = random.nextInt(8); change >= 0; change--) {
                int from = random.nextInt(NODES);
                int to = (from + random.nextInt(1, 5)) % NODES;
                weights[from][to] = random.nextBoolean() ? 0 : random.nextInt(1, 5);
                tree.setLink(
                        node(from), node(to), weights[from][to] == 0 ? Cost.INFINITE : new Cost(weights[from][to]));
                if (random.nextInt(10) == 0) {
                    initialPaths.compute(
                            node(random.nextInt(5)),
                            (address, old) -> random.nextBoolean()
                                    ? null
                                    : new PathSummary(null, 1, new Cost(random.nextInt(1, 9))));
                    tree.setInitialPaths(new HashMap<>(initialPaths));
                }
            }
            tree.update(address -> reported.put(address, tree.pathTo(address)));
            int[] expected = bellmanFord(initialPaths, weights);
            for (int i = 0; i < NODES; i++) {
                PathSummary path = tree.pathTo(node(i));
                assertThat(path == null ? 1000 : path.weight().units()).isEqualTo(expected[i]);
                assertThat(reported.get(node(i))).isEqualTo(path);
            }
        }
    }

    private static int[] bellmanFord(Map<Address, PathSummary> initialPaths, int[][] weights) {
        int[] distance = IntStream.range(0, NODES)
                .map(i -> initialPaths.containsKey(node(i))
                        ? initialPaths.get(node(i)).weight().units()
                        : 1000)
                .toArray();
        for (int pass = 0; pass < NODES; pass++) {
            for (int from = 0; from < NODES; from++) {
                for (int to = 0; to < NODES; to++) {
                    if (weights[from][to] > 0) {
                        distance[to] = Math.min(distance[to], distance[from] + weights[from][to]);
                    }
                }
            }
        }
        return distance;
    }
}
