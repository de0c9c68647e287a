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
 * Finds good paths to the gateways with a genetic algorithm. Bambrik's thesis starts from a list of all paths, which
 * grows exponentially; we start from a fixed number of shortest-path trees. The search is limited by counts and not by
 * a clock, so that the same random seed gives the same result.
 */
final class GeneticSearch {
    private static final int GATEWAYS = 8;

    /**
     * There are three kinds of tree: one excludes nodes by their bandwidth, one by their load, and one by both. Each
     * tree draws its bounds from one of {@code STRETCHES} equal parts of the nodes' sorted values.
     */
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

    /** Returns the paths found, the best first. The {@code known} paths are always among them. */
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

    /**
     * Adds the first generation of paths. The first tree may use all nodes. Each other tree avoids the nodes whose load
     * or bandwidth is worse than that of a randomly drawn node.
     */
    private void list(Set<GatewayPath> into) {
        double[] loads = values(PathLoad::load);
        double[] rates = values(PathLoad::kilobits);
        for (int tree = 0; tree < KINDS * STRETCHES; tree++) {
            double mostLoad = tree % KINDS == 0 ? 1 : draw(loads, tree);
            double leastRate = tree % KINDS == 1 || tree == 0 ? 0 : draw(rates, tree);
            ShortestPathTree ways = new ShortestPathTree(
                    graph,
                    LoadGraph.SELF,
                    node -> graph.loadOf(node).load() <= mostLoad
                            && graph.loadOf(node).kilobits() >= leastRate,
                    LoadGraph.Arc::length);
            gateways.forEach(gateway -> graph.way(ways.to(gateway)).ifPresent(into::add));
        }
    }

    private double[] values(ToDoubleFunction<PathLoad> criterion) {
        return IntStream.range(0, graph.size())
                .mapToObj(graph::loadOf)
                .mapToDouble(criterion)
                .sorted()
                .toArray();
    }

    /** Draws a bound from this tree's part of the sorted values, so that a few trees cover their whole range. */
    private double draw(double[] sorted, int tree) {
        int stretch = tree / KINDS;
        return sorted[(int) ((stretch + random.nextDouble()) / STRETCHES * sorted.length) % sorted.length];
    }

    /**
     * Keeps the best paths by each criterion, as the thesis does, and also the best by score. The path with the best
     * score need not be among the best in load, length or bandwidth alone.
     */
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

    /** Returns a child that follows {@code head} up to a random node that both paths share, and then {@code tail}. */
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
