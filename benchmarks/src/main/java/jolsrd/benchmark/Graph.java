package jolsrd.benchmark;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.lab.Lab;
import jolsrd.daemon.simulate.TopologyFile;
import jolsrd.daemon.text.TextFile;
import jolsrd.message.Address;
import jolsrd.sim.scenario.Topology;

/** A connected graph, with nodes numbered from 0. */
record Graph(int nodes, List<Edge> edges) {
    record Edge(int one, int other) {
        Edge ordered() {
            return new Edge(Math.min(one, other), Math.max(one, other));
        }
    }

    static Graph read(Path file) {
        Topology topology = TopologyFile.parse(
                        file.toString(), TextFile.read(file, TextFile.Kind.MAP), Configuration.DEFAULTS)
                .topology();
        return new Graph(
                topology.nodes().size(),
                topology.links().stream()
                        .map(link -> new Edge(link.source(), link.target()))
                        .toList());
    }

    /** Random points in a square, linked up to the range that gives this mean degree. Drawn again until connected. */
    static Graph randomGeometric(int nodes, int degree, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        while (true) {
            double[] x = random.doubles(nodes).toArray();
            double[] y = random.doubles(nodes).toArray();
            Graph graph = new Graph(
                    nodes,
                    IntStream.range(0, nodes)
                            .boxed()
                            .flatMap(i -> IntStream.range(0, i).mapToObj(j -> new Edge(j, i)))
                            .sorted(Comparator.comparingDouble(
                                    edge -> Math.hypot(x[edge.one] - x[edge.other], y[edge.one] - y[edge.other])))
                            .limit((long) nodes * degree / 2)
                            .toList());
            if (graph.isConnected()) {
                return graph;
            }
        }
    }

    /** A random tree, with random further links up to this mean degree. */
    static Graph randomConnected(int nodes, int degree, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Set<Edge> edges = new LinkedHashSet<>();
        for (int i = 1; edges.size() < nodes * degree / 2; i++) {
            int node = i < nodes ? i : random.nextInt(1, nodes);
            edges.add(new Edge(random.nextInt(node), node));
        }
        return new Graph(nodes, List.copyOf(edges));
    }

    static Address address(int node) {
        return Address.of(ByteBuffer.allocate(4).putInt((10 << 24) + node + 1).array());
    }

    Graph without(Edge edge) {
        return new Graph(
                nodes, edges.stream().filter(each -> !each.equals(edge)).toList());
    }

    List<List<Integer>> neighbors() {
        List<List<Integer>> lists =
                Stream.<List<Integer>>generate(ArrayList::new).limit(nodes).toList();
        for (Edge edge : edges) {
            lists.get(edge.one).add(edge.other);
            lists.get(edge.other).add(edge.one);
        }
        return lists;
    }

    boolean isConnected() {
        List<List<Integer>> neighbors = neighbors();
        Set<Integer> seen = new HashSet<>(Set.of(0));
        Deque<Integer> next = new ArrayDeque<>(seen);
        while (!next.isEmpty()) {
            neighbors.get(next.remove()).stream().filter(seen::add).forEach(next::add);
        }
        return seen.size() == nodes;
    }

    /**
     * Adds a machine with a radio for each node, and returns the radios. The links are created but not yet connected.
     */
    List<Lab.Radio> buildIn(Lab lab) throws IOException {
        List<Lab.Radio> radios = new ArrayList<>();
        for (int node = 0; node < nodes; node++) {
            radios.add(lab.addRadio(lab.addMachine("node" + node), "wlan0", address(node) + "/32"));
        }
        for (Edge edge : edges) {
            lab.prepareLink(radios.get(edge.one()), radios.get(edge.other()));
        }
        return radios;
    }

    List<Map.Entry<Lab.Radio, Lab.Radio>> linksOf(List<Lab.Radio> radios) {
        return edges.stream()
                .map(edge -> Map.entry(radios.get(edge.one()), radios.get(edge.other())))
                .toList();
    }
}
