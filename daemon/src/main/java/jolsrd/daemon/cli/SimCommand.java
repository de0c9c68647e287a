package jolsrd.daemon.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import jolsrd.daemon.OperatorError;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.simulate.SimulationReport;
import jolsrd.daemon.simulate.TopologyFile;
import jolsrd.daemon.text.Durations;
import jolsrd.daemon.text.TextFile;
import jolsrd.sim.scenario.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "sim", description = "Runs the protocol on a simulated mesh.")
final class SimCommand extends Printing {
    private static final Duration STEP = Duration.ofMillis(100);
    private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(5);

    @Option(
            names = "--topology",
            required = true,
            paramLabel = "FILE",
            description = "Nodes and links, in meshnet-lab's JSON.")
    private Path topology = Path.of("");

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "A setting for every node.")
    private List<String> overrides = new ArrayList<>();

    @Option(names = "--duration", paramLabel = "TIME", description = "Simulated time (default: 120s).")
    private String duration = "120s";

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same output (default: 1).")
    private long seed = 1;

    @Option(names = "--json", description = "Prints every node's relays and routes as one JSON object.")
    private boolean json;

    @Override
    String result() {
        Configuration settings = Configuration.DEFAULTS;
        for (String override : overrides) {
            settings = settings.with(override);
        }
        Duration total = total();
        TopologyFile file =
                TopologyFile.parse(topology.toString(), TextFile.read(topology), settings.validated("--set"));
        Simulation simulation = new Simulation(
                file.topology(), settings.get(Settings.ADDRESS_FAMILIES).get(0), seed);
        long lastReport = System.nanoTime();
        for (Duration done = Duration.ZERO; done.compareTo(total) < 0; done = done.plus(STEP)) {
            simulation.run(Collections.min(List.of(STEP, total.minus(done))));
            if (System.nanoTime() - lastReport > PROGRESS_INTERVAL.toNanos()) {
                lastReport = System.nanoTime();
                commandLine()
                        .getErr()
                        .println("simulated " + Durations.format(done.plus(STEP)) + " of " + Durations.format(total));
            }
        }
        SimulationReport report = new SimulationReport(file, simulation, total, seed);
        return json ? report.json() : report.summary();
    }

    private Duration total() {
        try {
            if (Durations.parse(duration).isZero()) {
                throw new OperatorError("--duration: it must be more than zero");
            }
            return Durations.parse(duration);
        } catch (IllegalArgumentException e) {
            throw new OperatorError("--duration: " + e.getMessage());
        }
    }
}
