package jolsrd.core.ext.balance;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds good paths to the gateways. The thesis starts from a list of all paths, which is exponential; we start from a
 * fixed number of trees. Its time is bounded by counts and not by a clock, so that a seed repeats it.
 */
final class GeneticSearch {
    private static final int GATEWAYS = 8;

    /** A tree is bounded by rate, by load or by both, and has its bounds from one of several stretches. */
    private static final int KINDS = 3;

    private static final int STRETCHES = 4;
    private static final int KEPT_BY_CRITERION = 10;
    private static final int MOST_CROSSINGS = 1000;

    private final LoadGraph graph;
    private final RandomGenerator random;
    private final List<Integer> gateways;
    private int crossings;

    private GeneticSearch(LoadGraph graph, RandomGenerator random) {
        this.graph = graph;
        this.random = random;
        gateways = graph.uplinks().entrySet().stream()
                .sorted(Comparator.comparingDouble(each -> each.getValue().load()))
                .limit(GATEWAYS)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The best first. {@code known} are paths that are to be among the result. */
    static List<GatewayPath> run(LoadGraph graph, Collection<GatewayPath> known, RandomGenerator random) {
        GeneticSearch search = new GeneticSearch(graph, random);
        Set<GatewayPath> listed = new LinkedHashSet<>(known);
        search.list(listed);
        Set<GatewayPath> population = fittest(listed);
        while (search.breed(population)) {
            population = fittest(population);
        }
        population.addAll(known);
        return population.stream()
                .sorted(PathRanking.among(population).bestFirst())
                .toList();
    }

    /** The first tree is the plain one. Each other keeps off the nodes that are worse than some drawn one. */
    private void list(Set<GatewayPath> into) {
        double[] loads = values(PathLoad::load);
        double[] rates = values(PathLoad::kilobits);
        for (int tree = 0; tree < KINDS * STRETCHES; tree++) {
            double mostLoad = tree % KINDS == 0 ? 1 : draw(loads, tree);
            double leastRate = tree % KINDS == 1 || tree == 0 ? 0 : draw(rates, tree);
            ShortestPathTree ways = new ShortestPathTree(
                    graph,
                    LoadGraph.SELF,
                    node -> graph.burdenOf(node).load() <= mostLoad
                            && graph.burdenOf(node).kilobits() >= leastRate,
                    LoadGraph.Arc::length);
            gateways.forEach(gateway -> graph.way(ways.to(gateway)).ifPresent(into::add));
        }
    }

    private double[] values(ToDoubleFunction<PathLoad> criterion) {
        return IntStream.range(0, graph.size())
                .mapToObj(graph::burdenOf)
                .mapToDouble(criterion)
                .sorted()
                .toArray();
    }

    /** From the tree's own stretch of the values, so that few trees cover them all. */
    private double draw(double[] sorted, int tree) {
        int stretch = tree / KINDS;
        return sorted[(int) ((stretch + random.nextDouble()) / STRETCHES * sorted.length) % sorted.length];
    }

    /** The thesis keeps the best by each criterion. A good compromise may be none of those. */
    private static Set<GatewayPath> fittest(Set<GatewayPath> ways) {
        Comparator<GatewayPath> byScore = PathRanking.among(ways).bestFirst();
        return Stream.of(
                        Comparator.comparingDouble(GatewayPath::load),
                        Comparator.comparingDouble(GatewayPath::length),
                        Comparator.comparingDouble(GatewayPath::kilobits).reversed(),
                        byScore)
                .flatMap(order ->
                        ways.stream().sorted(order.thenComparing(byScore)).limit(KEPT_BY_CRITERION))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Adds the offspring that beat both parents, and says whether there were any. */
    private boolean breed(Set<GatewayPath> population) {
        PathRanking ranking = PathRanking.among(population);
        List<GatewayPath> parents =
                population.stream().sorted(ranking.bestFirst()).toList();
        for (GatewayPath head : parents) {
            for (GatewayPath tail : parents) {
                double toBeat = Math.max(ranking.score(head), ranking.score(tail));
                if (!head.equals(tail) && crossings++ < MOST_CROSSINGS) {
                    cross(head, tail)
                            .filter(child -> ranking.score(child) > toBeat)
                            .ifPresent(population::add);
                }
            }
        }
        return population.size() > parents.size();
    }

    /** One path up to a node that both have, and the other from there on. */
    private Optional<GatewayPath> cross(GatewayPath head, GatewayPath tail) {
        List<Integer> shared = head.nodes().stream()
                .skip(1)
                .filter(new HashSet<>(tail.nodes())::contains)
                .toList();
        if (shared.isEmpty()) {
            return Optional.empty();
        }
        Integer joint = shared.get(random.nextInt(shared.size()));
        List<Integer> child =
                new ArrayList<>(head.nodes().subList(0, head.nodes().indexOf(joint)));
        child.addAll(
                tail.nodes().subList(tail.nodes().indexOf(joint), tail.nodes().size()));
        return graph.way(child);
    }
}
