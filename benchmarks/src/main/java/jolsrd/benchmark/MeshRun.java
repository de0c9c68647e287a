package jolsrd.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import jolsrd.daemon.lab.Lab;

/**
 * Runs one kind of daemon on every node of a graph, and measures convergence, idle cost, and recovery from link cuts
 * and restarts.
 */
final class MeshRun implements Callable<Samples> {
    private static final int SETTLING_SECONDS = 90;
    private static final int LIMIT_SECONDS = 60;
    private static final int CUTS = 5;
    private static final int RESTARTS = 2;
    private static final Pattern REPLY = Pattern.compile("\\[([0-9.]+)] \\d+ bytes from");

    private final Contender contender;
    private final Graph graph;
    private final CyclicBarrier barrier;
    private final Samples samples;
    private final Random random = new Random(1);
    private final List<Lab.Radio> radios = new ArrayList<>();
    private final List<Process> daemons = new ArrayList<>();

    MeshRun(Contender contender, Graph graph, CyclicBarrier barrier) {
        this.contender = contender;
        this.graph = graph;
        this.barrier = barrier;
        this.samples = new Samples(contender);
    }

    @Override
    public Samples call() throws Exception {
        try (Lab lab = new Lab()) {
            radios.addAll(graph.buildIn(lab));
            for (Lab.Radio radio : radios) {
                daemons.add(contender.start(radio.machine(), false));
                Thread.sleep(500);
            }
            measureConvergence(lab);
            Thread.sleep(SETTLING_SECONDS * 1000L);
            new IdleCost(radios, daemons).measureInto(samples);
            barrier.await();
            Set<Graph.Edge> alreadyCut = new HashSet<>();
            for (int i = 0; i < CUTS; i++) {
                measureLinkCut(lab, alreadyCut);
            }
            for (int i = 0; i < RESTARTS; i++) {
                Thread.sleep(3000L * barrier.await());
                measureRestart(random.nextInt(graph.nodes()));
            }
        }
        return samples;
    }

    private void measureConvergence(Lab lab) throws Exception {
        // The labs take turns, or they would be timing each other's use of the processor.
        barrier.await();
        Thread.sleep(5000);
        synchronized (barrier) {
            Stopwatch watch = new Stopwatch();
            lab.connectAll(graph.linksOf(radios));
            samples.add(
                    "Links appear, until every pair routes (s)",
                    watch.secondsUntil(this::everyPairRoutes, LIMIT_SECONDS));
            Thread.sleep(15_000); // for the repeats of the first messages, and the compilers
        }
    }

    /** Cuts a link in the middle of a path that is in use, and takes the longest gap between ping replies. */
    private void measureLinkCut(Lab lab, Set<Graph.Edge> alreadyCut) throws Exception {
        new Stopwatch().secondsUntil(this::everyPairRoutes, LIMIT_SECONDS);
        List<Map<Integer, Integer>> tables = nextHopTables();
        List<Integer> path;
        Graph.Edge edge;
        do {
            path = path(tables, random.nextInt(graph.nodes()), random.nextInt(graph.nodes()));
            edge = path.size() < 3
                    ? null
                    : new Graph.Edge(path.get(path.size() / 2 - 1), path.get(path.size() / 2)).ordered();
        } while (edge == null || !graph.without(edge).isConnected() || !alreadyCut.add(edge));
        Path log = lab.directory().resolve("ping" + alreadyCut.size());
        Process ping = radios.get(path.get(0))
                .machine()
                .start(List.of(
                        "sh",
                        "-c",
                        "exec ping -nD -i0.05 -c2000 " + Graph.address(path.get(path.size() - 1)) + " >" + log));
        Thread.sleep(2000 + random.nextInt(1000));
        lab.cut(radios.get(edge.one()), radios.get(edge.other()));
        Thread.sleep(100);
        int answered = replyTimes(log).size();
        boolean healed = Double.isFinite(
                new Stopwatch().secondsUntil(() -> replyTimes(log).size() > answered + 20, LIMIT_SECONDS));
        ping.destroy();
        List<Double> times = replyTimes(log);
        samples.add(
                "Silent cut under a ping, until replies resume (s)",
                !healed
                        ? Double.POSITIVE_INFINITY
                        : IntStream.range(1, times.size())
                                .mapToDouble(i -> times.get(i) - times.get(i - 1))
                                .max()
                                .orElseThrow());
        lab.connect(radios.get(edge.one()), radios.get(edge.other()));
        Thread.sleep(5000);
    }

    private static List<Double> replyTimes(Path log) throws IOException {
        return REPLY.matcher(Files.readString(log))
                .results()
                .map(reply -> Double.valueOf(reply.group(1)))
                .toList();
    }

    private void measureRestart(int node) throws Exception {
        daemons.get(node).destroy();
        daemons.get(node).waitFor();
        Thread.sleep(10_000);
        Stopwatch watch = new Stopwatch();
        daemons.set(node, contender.start(radios.get(node).machine(), false));
        samples.add(
                "A stopped node starts, until every pair routes (s)",
                watch.secondsUntil(this::everyPairRoutes, LIMIT_SECONDS));
    }

    private boolean everyPairRoutes() throws IOException {
        List<Map<Integer, Integer>> tables = nextHopTables();
        return IntStream.range(0, graph.nodes())
                .allMatch(from -> IntStream.range(0, graph.nodes())
                        .noneMatch(to -> path(tables, from, to).isEmpty()));
    }

    private List<Map<Integer, Integer>> nextHopTables() throws IOException {
        List<Map<Integer, Integer>> tables = new ArrayList<>();
        for (Lab.Radio radio : radios) {
            tables.add(ProcFs.nextHops(radio.machine()));
        }
        return tables;
    }

    /** Returns the path given by the nodes' next hops, or an empty list if there is a missing route or a loop. */
    private List<Integer> path(List<Map<Integer, Integer>> tables, int from, int to) {
        List<Integer> path = new ArrayList<>(List.of(from));
        for (int at = from; at != to; at = path.get(path.size() - 1)) {
            Integer next = tables.get(at).get(to);
            if (next == null || path.contains(next)) {
                return List.of();
            }
            path.add(next);
        }
        return path;
    }
}
