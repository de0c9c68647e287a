package jolsrd.daemon.simulate;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.show.DaemonState;
import jolsrd.daemon.show.NetJson;
import jolsrd.daemon.show.StateSource;
import jolsrd.daemon.text.JsonValue;
import jolsrd.daemon.web.Content;
import jolsrd.daemon.web.NodeSite;
import jolsrd.daemon.web.Site;
import jolsrd.daemon.web.WebServer;
import jolsrd.message.Address;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves the status page for a running simulation. One thread owns the simulation, and requests are queued for it. */
public final class InteractiveSimulator implements Site, Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(InteractiveSimulator.class);
    private static final Duration TICK = Duration.ofMillis(50);

    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "simulation"));
    private final NodeSite pages = new NodeSite();
    private final SimulatorCommands commands;
    private long lastTick = System.nanoTime();

    @SuppressWarnings("FutureReturnValueIgnored") // the ticks end with the thread
    private InteractiveSimulator(Configuration settings, Optional<TopologyFile> file, long seed) {
        commands = new SimulatorCommands(settings, file, seed);
        thread.scheduleWithFixedDelay(this::tick, 0, TICK.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Serves the simulator on the loopback address until the process ends. */
    public static void serve(
            Configuration settings, Optional<TopologyFile> file, long seed, int port, PrintWriter out) {
        try (InteractiveSimulator site = new InteractiveSimulator(settings, file, seed);
                WebServer server =
                        new WebServer(new InetSocketAddress(Addresses.inet(Address.parse("127.0.0.1")), port), site)) {
            out.println("The simulator is at http://127.0.0.1:" + server.port() + "/ until Ctrl-C.");
            out.flush();
            Thread.sleep(Long.MAX_VALUE);
        } catch (IOException e) {
            throw new OperatorError(
                    "cannot listen on port " + port + ": " + OperatorError.reason(e) + "; choose another with --port");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Advances the simulation, for a limited time. A mesh that is too large for the chosen speed therefore runs as fast
     * as it can, and requests are still answered.
     */
    private void tick() {
        long start = System.nanoTime();
        Duration due =
                Duration.ofNanos((long) (Math.min(start - lastTick, 4 * TICK.toNanos()) * commands.effectiveSpeed()));
        lastTick = start;
        try {
            while (!due.isZero() && System.nanoTime() - start < 3 * TICK.toNanos()) {
                due = due.minus(commands.meshView().playground().runPartOf(due));
            }
        } catch (RuntimeException e) {
            LOG.error("internal error in the simulation; please report it", e);
            commands.pause();
        }
    }

    private <T> T callOnSimulationThread(Callable<T> work) throws InterruptedException {
        try {
            return thread.submit(work).get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof OperatorError mistake ? mistake : new IllegalStateException(e);
        }
    }

    @Override
    public List<String> parametersOf(String path) {
        return List.of("family", "from", "to", "node");
    }

    @Override
    public boolean isInteractive() {
        return true;
    }

    @Override
    public void post(String command) throws InterruptedException {
        JsonValue parsed = JsonValue.parse("the command", command);
        callOnSimulationThread(Executors.callable(() -> commands.execute(parsed)));
    }

    @Override
    public Optional<Content> get(String path, Map<String, String> parameters) throws InterruptedException {
        return switch (path) {
            case "/sim" -> Optional.of(Content.json(callOnSimulationThread(commands::status)));
            case "/sim/path" ->
                Optional.of(Content.json(callOnSimulationThread(() -> commands.meshView()
                        .path(parameters.getOrDefault("from", ""), parameters.getOrDefault("to", "")))));
            case "/netjson" ->
                Optional.of(Content.json(NetJson.graph(
                        callOnSimulationThread(() -> commands.meshView().graph()))));
            default ->
                pages.get(path, parameters, new StateSource() {
                    @Override
                    public <T> T read(Function<DaemonState, T> query) throws InterruptedException {
                        return callOnSimulationThread(
                                () -> query.apply(commands.meshView().stateOf(parameters.getOrDefault("node", ""))));
                    }
                });
        };
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
