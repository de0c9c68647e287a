package jolsrd.core.ext.balance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.message.Address;
import org.junit.jupiter.api.Test;

class GeneticSearchTest {
    /**
     * Places nodes at random in a square, so that each has about six neighbors. Loads, rates and costs are random too.
     */
    static LoadGraph randomGraph(int nodes, int gateways, Random random) {
        List<Address> addresses = IntStream.rangeClosed(1, nodes)
                .mapToObj(n -> Address.parse("10.0." + n / 256 + "." + n % 256))
                .toList();
        LoadGraph graph = new LoadGraph(addresses.get(0));
        double[][] positions =
                addresses.stream().map(unused -> random.doubles(2).toArray()).toArray(double[][]::new);
        for (int i = 1; i < nodes; i++) {
            double rate = random.nextDouble(2000, 20_000);
            graph.setLoad(addresses.get(i), PathLoad.of(rate * random.nextDouble(), rate, 3));
            for (int j = 0; j < i; j++) {
                if (Math.hypot(positions[i][0] - positions[j][0], positions[i][1] - positions[j][1])
                        < Math.sqrt(2.3 / nodes)) {
                    double length = 1 + random.nextInt(64) / 64.0;
                    graph.addLink(addresses.get(i), addresses.get(j), length);
                    graph.addLink(addresses.get(j), addresses.get(i), length);
                }
            }
        }
        addresses
                .subList(1, 1 + gateways)
                .forEach(each -> graph.addGateway(each, PathLoad.of(random.nextDouble(10_000), 10_000, 3)));
        return graph;
    }

    private static void collectAllPaths(LoadGraph graph, List<Integer> path, List<GatewayPath> into) {
        graph.gatewayPath(path).ifPresent(into::add);
        for (LoadGraph.Arc arc : graph.arcsFrom(path.get(path.size() - 1))) {
            if (!path.contains(arc.to())) {
                collectAllPaths(
                        graph, Stream.concat(path.stream(), Stream.of(arc.to())).toList(), into);
            }
        }
    }

    @Test
    void comesCloseToExhaustiveSearch() {
        DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
        int exact = 0;
        for (int seed = 0; gaps.getCount() < 300; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            LoadGraph graph = randomGraph(11, 3, random);
            List<GatewayPath> all = new ArrayList<>();
            collectAllPaths(graph, List.of(LoadGraph.SELF), all);
            List<GatewayPath> found = GeneticSearch.run(graph, List.of(), random);
            assertThat(found.isEmpty()).isEqualTo(all.isEmpty());
            assertThat(new HashSet<>(all).containsAll(found)).isTrue();
            if (all.size() > 20) {
                PathRanking ranking = PathRanking.among(all);
                double gap = 1
                        - ranking.score(found.get(0))
                                / all.stream().mapToDouble(ranking::score).max().orElseThrow();
                gaps.accept(100 * gap);
                exact += gap == 0 ? 1 : 0;
            }
        }
        System.out.printf(
                "Best in %d of 300 graphs; the gap is %.2f %% on average, %.1f %% at most.%n",
                exact, gaps.getAverage(), gaps.getMax());
        assertThat(exact).isGreaterThan(270);
        assertThat(gaps.getAverage()).isLessThan(1);
    }

    @Test
    void theSameSeedGivesTheSameResult() {
        LoadGraph graph = randomGraph(1000, 8, new Random(3));
        assertThat(GeneticSearch.run(graph, List.of(), new Random(1)))
                .isNotEmpty()
                .isEqualTo(GeneticSearch.run(graph, List.of(), new Random(1)));
    }

    @Test
    void theScoreIsTheMeanOfThreeRatiosEvenWithoutLoad() {
        GatewayPath near =
                new GatewayPath(List.of(0, 1), PathLoad.of(800, 1000, 9).load(), 1, 200);
        GatewayPath idle =
                new GatewayPath(List.of(0, 2, 3), PathLoad.of(0, 1000, 9).load(), 2, 1000);
        PathRanking ranking = PathRanking.among(List.of(near, idle));
        assertThat(ranking.score(near)).isCloseTo((0.125 + 1 + 0.2) / 3, within(1e-9));
        assertThat(ranking.score(idle)).isCloseTo((1 + 0.5 + 1) / 3, within(1e-9));
    }
}
