package jolsrd.sim.field;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import jolsrd.sim.Node;

/** Places and moves the nodes, and tells the medium their distances, which decide who hears whom. */
final class NodePlacement {
    private static final double MIN_BITS_PER_SECOND = 1000;

    private final Setup setup;
    private final List<Node> nodes;
    private final Medium medium;
    private final List<Walker> walkers;
    private final double[][] linkBitsPerSecond;

    NodePlacement(Setup setup, List<Node> nodes, Medium medium, SplittableRandom random) {
        this.setup = setup;
        this.nodes = nodes;
        this.medium = medium;
        walkers = Scatter.connected(nodes.size(), setup.side(), setup.range(), random).stream()
                .map(place -> new Walker(place, setup.side(), setup.topSpeed(), setup.pause(), random.split()))
                .toList();
        double[] shares = random.doubles(nodes.size())
                .map(draw -> 1 - setup.links().nodeSpread() * draw)
                .toArray();
        linkBitsPerSecond = new double[nodes.size()][];
        Arrays.setAll(
                linkBitsPerSecond,
                i -> IntStream.range(0, i)
                        .mapToDouble(j -> Math.max(
                                MIN_BITS_PER_SECOND,
                                setup.links().bitsPerSecond()
                                        * Math.min(shares[i], shares[j])
                                        * (1 - setup.links().linkSpread() * random.nextDouble())))
                        .toArray());
        updateLinks();
    }

    Place placeOf(int node) {
        return walkers.get(node).place();
    }

    int[] hopsFrom(int node) {
        return Scatter.hopsFrom(node, walkers.stream().map(Walker::place).toList(), setup.range());
    }

    void advance(Duration span) {
        if (setup.topSpeed() > 0) {
            walkers.forEach(walker -> walker.walk(span));
            updateLinks();
        }
    }

    void switchOff(Node node) {
        node.crash();
        updateLinks();
    }

    private void updateLinks() {
        for (int i = 0; i < nodes.size(); i++) {
            for (int j = 0; j < i; j++) {
                medium.setDistance(
                        nodes.get(i),
                        nodes.get(j),
                        placeOf(i).distanceTo(placeOf(j)) / setup.range(),
                        linkBitsPerSecond[i][j]);
            }
        }
    }
}
