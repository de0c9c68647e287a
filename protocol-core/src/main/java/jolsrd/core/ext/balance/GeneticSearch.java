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
    private static final int MOST_GATEWAYS = 8;

    /**
     * There are three kinds of tree: one excludes nodes by their bandwidth, one by their load, and one by both. Each
     * tree draws its bounds from one of {@code QUANTILES} equal parts of the nodes' sorted values.
     */
    private static final int TREE_KINDS = 3;

    private static final int QUANTILES = 4;
    private static final int KEPT_BY_CRITERION = 10;
    private static final int MOST_CROSSOVERS = 1000;

    private final LoadGraph graph;
    private final RandomGenerator random;
    private final List<Integer> gateways;
    private int crossovers;

    private GeneticSearch(LoadGraph graph, RandomGenerator random) {
        this.graph = graph;
        this.random = random;
        gateways = graph.uplinks().entrySet().stream()
                .sorted(Comparator.comparingDouble(each -> each.getValue().load()))
                .limit(MOST_GATEWAYS)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Returns the paths found, the best first. The {@code known} paths are always among them. */
    static List<GatewayPath> run(LoadGraph graph, Collection<GatewayPath> known, RandomGenerator random) {
        GeneticSearch search = new GeneticSearch(graph, random);
        Set<GatewayPath> initial = new LinkedHashSet<>(known);
        search.addInitialPopulation(initial);
        Set<GatewayPath> population = fittest(initial);
        while (search.addOffspring(population)) {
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
    private void addInitialPopulation(Set<GatewayPath> into) {
        double[] loads = sortedValues(PathLoad::load);
        double[] rates = sortedValues(PathLoad::kilobits);
        for (int tree = 0; tree < TREE_KINDS * QUANTILES; tree++) {
            double mostLoad = tree % TREE_KINDS == 0 ? 1 : drawBound(loads, tree);
            double leastRate = tree % TREE_KINDS == 1 || tree == 0 ? 0 : drawBound(rates, tree);
            ShortestPathTree shortestPaths = new ShortestPathTree(
                    graph,
                    LoadGraph.SELF,
                    node -> graph.loadOf(node).load() <= mostLoad
                            && graph.loadOf(node).kilobits() >= leastRate,
                    LoadGraph.Arc::length);
            gateways.forEach(
                    gateway -> graph.gatewayPath(shortestPaths.pathTo(gateway)).ifPresent(into::add));
        }
    }

    private double[] sortedValues(ToDoubleFunction<PathLoad> criterion) {
        return IntStream.range(0, graph.size())
                .mapToObj(graph::loadOf)
                .mapToDouble(criterion)
                .sorted()
                .toArray();
    }

    /** Draws a bound from this tree's part of the sorted values, so that a few trees cover their whole range. */
    private double drawBound(double[] sorted, int tree) {
        int quantile = tree / TREE_KINDS;
        return sorted[(int) ((quantile + random.nextDouble()) / QUANTILES * sorted.length) % sorted.length];
    }

    /**
     * Keeps the best paths by each criterion, as the thesis does, and also the best by score. The path with the best
     * score need not be among the best in load, length or bandwidth alone.
     */
    private static Set<GatewayPath> fittest(Set<GatewayPath> paths) {
        Comparator<GatewayPath> byScore = PathRanking.among(paths).bestFirst();
        return Stream.of(
                        Comparator.comparingDouble(GatewayPath::load),
                        Comparator.comparingDouble(GatewayPath::length),
                        Comparator.comparingDouble(GatewayPath::kilobits).reversed(),
                        byScore)
                .flatMap(order ->
                        paths.stream().sorted(order.thenComparing(byScore)).limit(KEPT_BY_CRITERION))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Adds the offspring that beat both parents, and says whether there were any. */
    private boolean addOffspring(Set<GatewayPath> population) {
        PathRanking ranking = PathRanking.among(population);
        List<GatewayPath> parents =
                population.stream().sorted(ranking.bestFirst()).toList();
        for (GatewayPath head : parents) {
            for (GatewayPath tail : parents) {
                double toBeat = Math.max(ranking.score(head), ranking.score(tail));
                if (!head.equals(tail) && crossovers++ < MOST_CROSSOVERS) {
                    crossover(head, tail)
                            .filter(child -> ranking.score(child) > toBeat)
                            .ifPresent(population::add);
                }
            }
        }
        return population.size() > parents.size();
    }

    /** Returns a child that follows {@code head} up to a random node that both paths share, and then {@code tail}. */
    private Optional<GatewayPath> crossover(GatewayPath head, GatewayPath tail) {
        List<Integer> shared = head.nodes().stream()
                .skip(1)
                .filter(new HashSet<>(tail.nodes())::contains)
                .toList();
        if (shared.isEmpty()) {
            return Optional.empty();
        }
        Integer crossoverNode = shared.get(random.nextInt(shared.size()));
        List<Integer> child =
                new ArrayList<>(head.nodes().subList(0, head.nodes().indexOf(crossoverNode)));
        child.addAll(tail.nodes()
                .subList(tail.nodes().indexOf(crossoverNode), tail.nodes().size()));
        return graph.gatewayPath(child);
    }
}
