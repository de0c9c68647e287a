package jolsrd.sim.field;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.sim.Node;
import jolsrd.sim.Propagation;

/** Where the nodes are, and so who hears whom. */
final class Terrain {
    private static final int DRAWS = 200;
private static final double SLOWEST = 1000;

    private final Setup setup;
    private final List<Node> nodes;
    private final List<Walker> walkers;
private final double[][] rates;

    Terrain(Setup setup, List<Node> nodes, SplittableRandom random) {
        this.setup = setup;
        this.nodes = nodes;
        walkers = places(random).stream()
                .map(place -> new Walker(place, setup, random.split())).toList();
double[] shares = random.doubles(nodes.size()).map(draw -> 1 - setup.links().nodeSpread() * draw).toArray();
rates = new double[nodes.size()][];
Arrays.setAll(rates, i -> IntStream.range(0, i).mapToDouble(j -> Math.max(SLOWEST, setup.links().bitsPerSecond() * Math.min(shares[i], shares[j]) * (1 - setup.links().linkSpread() * random.nextDouble()))).toArray());
link();
}

Place placeOf(int node) {
return walkers.get(node).place();
}

    /** A field that falls apart is drawn again. If all draws do, the last one stands. */
    private List<Place> places(RandomGenerator random) {
        for (int draw = 1; ; draw++) {
            List<Place> places = Stream.generate(() -> Place.random(random, setup.side()))
                    .limit(nodes.size())
                    .toList();
            if (draw == DRAWS || IntStream.of(hopsFrom(0, places)).allMatch(hops -> hops >= 0)) {
                return places;
            }
        }
    }

    /** The fewest radio hops to each node, and -1 where no way leads. */
    int[] hopsFrom(int node) {
        return hopsFrom(node, walkers.stream().map(Walker::place).toList());
    }

    private int[] hopsFrom(int first, List<Place> places) {
        int[] hops = new int[places.size()];
        Arrays.fill(hops, -1);
        hops[first] = 0;
        Deque<Integer> open = new ArrayDeque<>(List.of(first));
        for (Integer at = open.poll(); at != null; at = open.poll()) {
            for (int next = 0; next < hops.length; next++) {
                if (hops[next] < 0 && places.get(at).distanceTo(places.get(next)) <= setup.range()) {
                    hops[next] = hops[at] + 1;
                    open.add(next);
                }
            }
        }
        return hops;
    }

    void advance(Duration span) {
        if (setup.topSpeed() > 0) {
            walkers.forEach(walker -> walker.walk(span));
            link();
        }
    }

    private void link() {
        for (int i = 0; i < nodes.size(); i++) {
            for (int j = 0; j < i; j++) {
                double length = walkers.get(i).place().distanceTo(walkers.get(j).place()) / setup.range();
                if (length > 1) {
                    nodes.get(i).radio().disconnect(nodes.get(j).radio());
                } else {
                    nodes.get(i)
                            .radio()
                            .connect(
                                    nodes.get(j).radio(),
                                    new Propagation(
                                            1 - setup.edgeLoss() * Math.pow(length, 4),
                                            setup.links().delay(), rates[i][j]));
                }
            }
        }
    }
}
