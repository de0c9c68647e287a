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

/** Simulates one map with one seed. */
final class CityRun implements Callable<Samples> {
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Duration SETTLING = Duration.ofMinutes(3);

    /** Two TC intervals of a stable mesh. Fixed timers have a far shorter interval, and are far slower to simulate. */
    private static final Duration ADAPTIVE_MEASURING_TIME = Duration.ofSeconds(320);

    private static final Duration FIXED_MEASURING_TIME = Duration.ofSeconds(10);
    private static final Duration FIXED_SETTLING = Duration.ofSeconds(30);

    private final Path map;
    private final long seed;
    private final Samples samples;

    CityRun(Path map, long seed) {
        this.map = map;
        this.seed = seed;
        this.samples = new Samples(String.valueOf(map.getFileName()), new LinkedHashMap<>());
    }

    @Override
    public Samples call() throws IOException, InterruptedException {
        Topology topology = readMap(Configuration.DEFAULTS);
        samples.add("Nodes", topology.nodes().size());
        samples.add("Links", topology.links().size());
        measureSimCommand();
        measureColdStartAndSteadyState(topology);
        Topology fixed = readMap(Configuration.DEFAULTS.with("timers=fixed"));
        samples.add(
                "The same with fixed timers",
                controlByteRateUnderChurn(
                        new Simulation(fixed, Family.IPV4, seed), fixed, FIXED_SETTLING, FIXED_MEASURING_TIME));
        measureMergeOfHalves(topology);
        return samples;
    }

    private Topology readMap(Configuration settings) {
        return TopologyFile.parse(map.toString(), TextFile.read(map, TextFile.Kind.MAP), settings)
                .topology();
    }

    /** Times the command in a process of its own, so that JVM start-up and compilation count, as they do for a user. */
    private void measureSimCommand() throws IOException, InterruptedException {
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
        samples.add("Time to simulate the first minute (s)", watch.seconds());
        JsonValue pairs = JsonValue.parse("the report", report).get("pairs");
        samples.add("Pairs then without a route (%)", 100 - 100 * count(pairs, "routed") / count(pairs, "connected"));
        samples.add("Pairs then looping", count(pairs, "looping"));
    }

    private static double count(JsonValue pairs, String kind) {
        return pairs.get(kind).number(0, Integer.MAX_VALUE);
    }

    private void measureColdStartAndSteadyState(Topology topology) {
        Simulation simulation = new Simulation(topology, Family.IPV4, seed);
        samples.add(
                "Cold start: the busiest node's busiest 10 s (% of 1 Mbit/s)",
                peakAirtimePercentInNextMinute(simulation));
        samples.add(
                "Settled: control bytes per node and second",
                controlByteRateUnderChurn(simulation, topology, SETTLING, ADAPTIVE_MEASURING_TIME));
    }

    private static double peakAirtimePercentInNextMinute(Simulation simulation) {
        BusiestSender busiest = new BusiestSender();
        simulation.mesh().tap(busiest);
        simulation.run(MINUTE);
        return busiest.percentOfChannel();
    }

    private double controlByteRateUnderChurn(
            Simulation simulation, Topology topology, Duration settling, Duration span) {
        new LinkChurn(simulation.mesh(), topology.links(), seed).changeLinkAndScheduleNext();
        simulation.run(settling);
        long before = simulation.traffic().bytes();
        simulation.run(span);
        return (double) (simulation.traffic().bytes() - before)
                / span.toSeconds()
                / topology.nodes().size();
    }

    /** Connects two halves that have run separately, so that each must learn the other's whole topology. */
    private void measureMergeOfHalves(Topology topology) {
        Set<Integer> half = halfAroundFirstNode(topology);
        Map<Boolean, List<Topology.Edge>> byCrossing = topology.links().stream()
                .collect(Collectors.partitioningBy(
                        link -> half.contains(link.source()) != half.contains(link.target())));
        Topology apart = new Topology(topology.nodes(), byCrossing.getOrDefault(false, List.of()));
        Simulation simulation = new Simulation(apart, Family.IPV4, seed);
        simulation.run(SETTLING);
        byCrossing.getOrDefault(true, List.of()).forEach(link -> LinkChurn.connect(simulation.mesh(), link));
        samples.add(
                "Halves meet: the busiest node's busiest 10 s (% of 1 Mbit/s)",
                peakAirtimePercentInNextMinute(simulation));
    }

    /** Selects half of the nodes by breadth-first search. The remaining nodes need not be connected to each other. */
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
