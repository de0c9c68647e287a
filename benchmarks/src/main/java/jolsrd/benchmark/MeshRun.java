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

/** One kind of daemon on every node of a graph: forming, resting, healing and restarting. */
final class MeshRun implements Callable<Figures> {
    private static final int CALM_SECONDS = 90;
    private static final int LIMIT_SECONDS = 60;
    private static final int CUTS = 5;
    private static final int RESTARTS = 2;
    private static final Pattern REPLY = Pattern.compile("\\[([0-9.]+)] \\d+ bytes from");

    private final Contender contender;
    private final Graph graph;
    private final CyclicBarrier together;
    private final Figures figures;
    private final Random random = new Random(1);
    private final List<Lab.Radio> radios = new ArrayList<>();
    private final List<Process> daemons = new ArrayList<>();

    MeshRun(Contender contender, Graph graph, CyclicBarrier together) {
        this.contender = contender;
        this.graph = graph;
        this.together = together;
        this.figures = new Figures(contender);
    }

    @Override
    public Figures call() throws Exception {
        try (Lab lab = new Lab()) {
            radios.addAll(graph.buildIn(lab));
            for (Lab.Radio radio : radios) {
                daemons.add(contender.start(radio.machine(), false));
                Thread.sleep(500);
            }
            form(lab);
            Thread.sleep(CALM_SECONDS * 1000L);
            new IdleCost(radios, daemons).measureInto(figures);
            together.await();
            Set<Graph.Edge> used = new HashSet<>();
            for (int i = 0; i < CUTS; i++) {
                cut(lab, used);
            }
            for (int i = 0; i < RESTARTS; i++) {
                Thread.sleep(3000L * together.await());
                restart(random.nextInt(graph.nodes()));
            }
        }
        return figures;
    }

    private void form(Lab lab) throws Exception {
        // The labs take turns, or they would be timing each other's use of the processor.
        together.await();
        Thread.sleep(5000);
        synchronized (together) {
            Stopwatch watch = new Stopwatch();
            lab.connectAll(graph.linksOf(radios));
            figures.add("Links appear, until every pair routes (s)", watch.until(this::everyPairRoutes, LIMIT_SECONDS));
            Thread.sleep(15_000); // for the repeats of the first messages, and the compilers
        }
    }

    /** Cuts a link in the middle of a path that is in use, and takes the longest gap between ping replies. */
    private void cut(Lab lab, Set<Graph.Edge> used) throws Exception {
        new Stopwatch().until(this::everyPairRoutes, LIMIT_SECONDS);
        List<Map<Integer, Integer>> tables = tables();
        List<Integer> path;
        Graph.Edge edge;
        do {
            path = path(tables, random.nextInt(graph.nodes()), random.nextInt(graph.nodes()));
            edge = path.size() < 3
                    ? null
                    : new Graph.Edge(path.get(path.size() / 2 - 1), path.get(path.size() / 2)).ordered();
        } while (edge == null || !graph.without(edge).isConnected() || !used.add(edge));
        Path log = lab.directory().resolve("ping" + used.size());
        Process ping = radios.get(path.get(0))
                .machine()
                .start(List.of(
                        "sh",
                        "-c",
                        "exec ping -nD -i0.05 -c2000 " + Graph.address(path.get(path.size() - 1)) + " >" + log));
        Thread.sleep(2000 + random.nextInt(1000));
        lab.cut(radios.get(edge.one()), radios.get(edge.other()));
        Thread.sleep(100);
        int answered = replies(log).size();
        boolean healed =
                Double.isFinite(new Stopwatch().until(() -> replies(log).size() > answered + 20, LIMIT_SECONDS));
        ping.destroy();
        List<Double> times = replies(log);
        figures.add(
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

    private static List<Double> replies(Path log) throws IOException {
        return REPLY.matcher(Files.readString(log))
                .results()
                .map(reply -> Double.valueOf(reply.group(1)))
                .toList();
    }

    private void restart(int node) throws Exception {
        daemons.get(node).destroy();
        daemons.get(node).waitFor();
        Thread.sleep(10_000);
        Stopwatch watch = new Stopwatch();
        daemons.set(node, contender.start(radios.get(node).machine(), false));
        figures.add(
                "A stopped node starts, until every pair routes (s)",
                watch.until(this::everyPairRoutes, LIMIT_SECONDS));
    }

    private boolean everyPairRoutes() throws IOException {
        List<Map<Integer, Integer>> tables = tables();
        return IntStream.range(0, graph.nodes())
                .allMatch(from -> IntStream.range(0, graph.nodes())
                        .noneMatch(to -> path(tables, from, to).isEmpty()));
    }

    private List<Map<Integer, Integer>> tables() throws IOException {
        List<Map<Integer, Integer>> tables = new ArrayList<>();
        for (Lab.Radio radio : radios) {
            tables.add(Proc.nextHops(radio.machine()));
        }
        return tables;
    }

    /** Empty if a packet would not arrive. */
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
