package jolsrd.daemon.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Json;
import jolsrd.daemon.report.Tables;
import jolsrd.daemon.simulate.HeapReserve;
import jolsrd.daemon.simulate.InteractiveSimulator;
import jolsrd.daemon.simulate.MemoryNeed;
import jolsrd.daemon.simulate.Progress;
import jolsrd.daemon.simulate.Scenario;
import jolsrd.daemon.simulate.Scenarios;
import jolsrd.daemon.simulate.SimulationReport;
import jolsrd.daemon.simulate.Study;
import jolsrd.daemon.simulate.TopologyFile;
import jolsrd.daemon.simulate.TrialReport;
import jolsrd.daemon.text.Durations;
import jolsrd.daemon.text.TextFile;
import jolsrd.sim.ChannelModel;
import jolsrd.sim.Mesh;
import jolsrd.sim.scenario.Simulation;
import jolsrd.sim.trial.Scene;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

@Command(name = "sim", description = "Runs the protocol on a simulated mesh, or compares settings in a scenario.")
final class SimCommand extends PrintingCommand {
    /** While a city's mesh forms, the simulator is up to a thousand times slower than afterwards. */
    private static final Duration CONVERGENCE_TIME = Duration.ofSeconds(3);

    private static final int DEFAULT_PORT = 8698;

    @Option(
            names = "--topology",
            paramLabel = "FILE",
            description = "A map: meshnet-lab's JSON, NetJSON, or olsrd's jsoninfo.")
    private @Nullable Path topology;

    @Option(
            names = "--channel",
            paramLabel = "links|shared",
            description = "For a topology or a scenario: separate links (default), or one 802.11 channel.")
    private @Nullable String channel;

    @Option(
            names = "--scene",
            paramLabel = "still|busy|jam|walk|drive",
            description = "Plays a scene of the radio benchmark on the shared channel.")
    private @Nullable String scene;

    @Option(
            names = "--scenario",
            paramLabel = "FILE|NAME",
            description = "Generated fields and the settings to compare on them, such as bic.")
    private @Nullable String scenario;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "A setting for every node, or a key of the scenario.")
    private List<String> overrides = new ArrayList<>();

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            description = "Simulated time (default: 120s, or the scenario's).")
    private @Nullable String duration;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same output (default: 1).")
    private long seed = 1;

    @Option(
            names = "--json",
            description = "Prints one JSON object. For a topology it has every node's relays and routes.")
    private boolean json;

    @Option(names = "--csv", description = "Prints a scenario's results as CSV.")
    private boolean csv;

    @Option(names = "--svg", paramLabel = "FILE", description = "Also plots a scenario's results into this file.")
    private @Nullable Path svg;

    @Option(names = "--serve", description = "Runs the interactive simulator, as a page on loopback, until Ctrl-C.")
    private boolean serve;

    @Option(names = "--port", paramLabel = "N", description = "Of that page (default: 8698; 0 takes a free one).")
    private @Nullable Integer port;

    @Override
    String result() throws IOException {
        if (channel != null && (scene != null || serve)) {
            throw new ParameterException(
                    commandLine(), "--channel goes with --topology or --scenario, and not with --serve");
        } else if (scene != null) {
            return runScene(parseChoice(Scene.values(), "--scene", scene));
        } else if (serve || port != null) {
            if (!serve || scenario != null || duration != null || json || csv || svg != null) {
                throw new ParameterException(
                        commandLine(),
                        serve
                                ? "--serve goes with --port, --topology, --set and --seed alone"
                                : "--port goes with --serve");
            }
            return serve(Objects.requireNonNullElse(port, DEFAULT_PORT));
        } else if (topology != null && scenario == null && !csv && svg == null) {
            return runTopology(topology);
        } else if (scenario != null && topology == null && !(csv && json)) {
            return runScenario(Scenarios.read(scenario));
        }
        throw new ParameterException(
                commandLine(),
                (topology == null) == (scenario == null)
                        ? "give either --topology or --scenario, or --scene or --serve"
                        : "--csv and --svg go with --scenario, and --csv not with --json");
    }

    private String runScene(Scene chosen) {
        if (topology != null || scenario != null || duration != null || csv || svg != null || serve || port != null) {
            throw new ParameterException(commandLine(), "--scene goes with --set, --seed and --json alone");
        }
        Fields report = TrialReport.of(chosen, settings(), seed);
        return json ? Json.of(report) : Tables.of(report);
    }

    private static <E extends Enum<E>> E parseChoice(E[] all, String option, String name) {
        return Stream.of(all)
                .filter(each -> each.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new OperatorError(option + ": '" + name + "' should be one of "
                        + Stream.of(all).map(Fields::nameOf).collect(Collectors.joining(", "))));
    }

    private ChannelModel channelModel() {
        return channel == null ? ChannelModel.LINKS : parseChoice(ChannelModel.values(), "--channel", channel);
    }

    private Configuration settings() {
        Configuration settings = Configuration.DEFAULTS;
        for (String override : overrides) {
            settings = settings.with(override);
        }
        return settings.validated("--set");
    }

    private TopologyFile readTopology(Path path) {
        TopologyFile file = TopologyFile.parse(path.toString(), TextFile.read(path, TextFile.Kind.MAP), settings());
        file.warnings().forEach(warning -> commandLine().getErr().println("jolsrd: warning: " + warning));
        return file;
    }

    private String serve(int number) {
        if (number < 0 || number > 0xffff) {
            throw new OperatorError("--port: it should be 0 to 65535");
        }
        InteractiveSimulator.serve(
                settings(),
                Optional.ofNullable(topology).map(this::readTopology),
                seed,
                number,
                commandLine().getOut());
        return "";
    }

    private String runTopology(Path path) {
        Duration total = parseDuration(Objects.requireNonNullElse(duration, "120s"));
        TopologyFile file = readTopology(path);
        MemoryNeed.of(file.topology())
                .requireFitsInHeap(path + ": its " + file.ids().size() + " nodes");
        HeapReserve reserve = new HeapReserve();
        Simulation simulation = new Simulation(
                file.topology(), settings().get(Settings.ADDRESS_FAMILIES).get(0), seed, channelModel());
        Progress progress = progress();
        Mesh mesh = simulation.mesh();
        mesh.observeProgress(() -> {
            reserve.check();
            Duration done = mesh.now().since(Time.ZERO);
            progress.reached(
                    (double) done.toNanos() / total.toNanos(),
                    () -> "simulated " + Durations.format(done) + " of " + Durations.format(total)
                            + (done.compareTo(CONVERGENCE_TIME) < 0
                                    ? " (a mesh's first seconds are by far the slowest)"
                                    : ""));
        });
        simulation.run(total);
        SimulationReport report = new SimulationReport(file, simulation, total, seed);
        return json ? report.json() : report.summary();
    }

    private String runScenario(Scenario chosen) throws IOException {
        overrides.forEach(chosen::override);
        if (duration != null) {
            chosen.set("duration", List.of(duration), "--duration");
        }
        if (svg != null
                && (Files.isDirectory(svg)
                        || !Files.isWritable(
                                Files.exists(svg) ? svg : svg.toAbsolutePath().getParent()))) {
            throw new OperatorError("--svg: cannot write " + svg);
        }
        Study study = new Study(chosen, channelModel(), seed, progress());
        if (svg != null) {
            Files.writeString(svg, study.svg());
        }
        return json ? study.json() : csv ? study.csv() : study.table();
    }

    private Progress progress() {
        return new Progress(commandLine().getErr()::println, System::nanoTime);
    }

    private static Duration parseDuration(String text) {
        try {
            if (Durations.parse(text).isZero()) {
                throw new OperatorError("--duration: it must be more than zero");
            }
            return Durations.parse(text);
        } catch (IllegalArgumentException e) {
            throw new OperatorError("--duration: " + e.getMessage());
        }
    }
}
