package jolsrd.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.host.Installation;
import jolsrd.daemon.simulate.TopologyFile;
import jolsrd.daemon.text.JsonValue;
import jolsrd.daemon.text.TextFile;
import jolsrd.message.Family;
import jolsrd.sim.scenario.Simulation;
import jolsrd.sim.scenario.Topology;

/** One map with one seed, in the simulator. */
final class CityRun implements Callable<Figures> {
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Duration SETTLING = Duration.ofMinutes(3);

    /** Two periods of the TCs of a calm mesh. With fixed timers that is far shorter, and far slower to simulate. */
    private static final Duration ADAPTIVE_PERIODS = Duration.ofSeconds(320);

    private static final Duration FIXED_PERIODS = Duration.ofSeconds(10);
    private static final Duration FIXED_SETTLING = Duration.ofSeconds(30);

    private final Path map;
    private final long seed;
    private final Figures figures;

    CityRun(Path map, long seed) {
        this.map = map;
        this.seed = seed;
        this.figures = new Figures(String.valueOf(map.getFileName()), new LinkedHashMap<>());
    }

    @Override
    public Figures call() throws IOException, InterruptedException {
        Topology topology = read(Configuration.DEFAULTS);
        figures.add("Nodes", topology.nodes().size());
        figures.add("Links", topology.links().size());
        timeTheCommand();
        startAndSettle(topology);
        Topology fixed = read(Configuration.DEFAULTS.with("timers=fixed"));
        figures.add(
                "The same with fixed timers",
                bytesWhileLinksChange(new Simulation(fixed, Family.IPV4, seed), fixed, FIXED_SETTLING, FIXED_PERIODS));
        joinHalves(topology);
        return figures;
    }

    private Topology read(Configuration settings) {
        return TopologyFile.parse(map.toString(), TextFile.read(map, TextFile.Kind.MAP), settings)
                .topology();
    }

    /** In a process of its own, so that the time includes the JVM's start and its compiler, as it does for a user. */
    private void timeTheCommand() throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(Installation.launcher().toString(), "sim", "--json"));
        command.addAll(List.of("--topology", map.toString(), "--duration", "60s", "--seed", Long.toString(seed)));
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("JOLSRD_JAVA_OPTS", "-Xmx4g");
        Stopwatch watch = new Stopwatch();
        Process process = builder.start();
        String report = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException("the simulator failed on " + map);
        }
        figures.add("Time to simulate the first minute (s)", watch.seconds());
        JsonValue pairs = JsonValue.parse("the report", report).get("pairs");
        figures.add("Pairs then without a route (%)", 100 - 100 * count(pairs, "routed") / count(pairs, "connected"));
        figures.add("Pairs then looping", count(pairs, "looping"));
    }

    private static double count(JsonValue pairs, String kind) {
        return pairs.get(kind).number(0, Integer.MAX_VALUE);
    }

    private void startAndSettle(Topology topology) {
        Simulation simulation = new Simulation(topology, Family.IPV4, seed);
        figures.add("Cold start: the busiest node's busiest 10 s (% of 1 Mbit/s)", busiestInNextMinute(simulation));
        figures.add(
                "Settled: control bytes per node and second",
                bytesWhileLinksChange(simulation, topology, SETTLING, ADAPTIVE_PERIODS));
    }

    private static double busiestInNextMinute(Simulation simulation) {
        BusiestSender busiest = new BusiestSender();
        simulation.mesh().tap(busiest);
        simulation.run(MINUTE);
        return busiest.percentOfChannel();
    }

    private double bytesWhileLinksChange(Simulation simulation, Topology topology, Duration settling, Duration span) {
        new LinkChurn(simulation.mesh(), topology.links(), seed).changeFromNowOn();
        simulation.run(settling);
        long before = simulation.traffic().bytes();
        simulation.run(span);
        return (double) (simulation.traffic().bytes() - before)
                / span.toSeconds()
                / topology.nodes().size();
    }

    /** The halves have never met, so each has everything to learn of the other. */
    private void joinHalves(Topology topology) {
        Set<Integer> half = halfAroundFirstNode(topology);
        Map<Boolean, List<Topology.Edge>> byCrossing = topology.links().stream()
                .collect(Collectors.partitioningBy(
                        link -> half.contains(link.source()) != half.contains(link.target())));
        Topology apart = new Topology(topology.nodes(), byCrossing.getOrDefault(false, List.of()));
        Simulation simulation = new Simulation(apart, Family.IPV4, seed);
        simulation.run(SETTLING);
        byCrossing.getOrDefault(true, List.of()).forEach(link -> LinkChurn.connect(simulation.mesh(), link));
        figures.add("Halves meet: the busiest node's busiest 10 s (% of 1 Mbit/s)", busiestInNextMinute(simulation));
    }

    /** By a breadth-first search. What is left may itself fall into several pieces. */
    private static Set<Integer> halfAroundFirstNode(Topology topology) {
        List<Integer> found = new ArrayList<>(List.of(0));
        for (int next = 0; next < found.size(); next++) {
            int node = found.get(next);
            topology.links().stream()
                    .filter(link -> link.source() == node || link.target() == node)
                    .map(link -> link.source() == node ? link.target() : link.source())
                    .filter(neighbor -> !found.contains(neighbor))
                    .forEach(found::add);
        }
        return found.stream().limit(topology.nodes().size() / 2).collect(Collectors.toSet());
    }
}
