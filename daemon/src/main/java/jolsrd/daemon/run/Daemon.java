package jolsrd.daemon.run;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.RouteSettings;
import jolsrd.daemon.control.ControlServer;
import jolsrd.daemon.control.InstanceLock;
import jolsrd.daemon.control.RuntimeFiles;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Installation;
import jolsrd.daemon.host.KernelVersion;
import jolsrd.daemon.host.Privileges;
import jolsrd.daemon.host.Signals;
import jolsrd.daemon.logging.LogSetup;
import jolsrd.daemon.names.NameThread;
import jolsrd.daemon.router.ProtocolThread;
import jolsrd.daemon.router.StateQueries;
import jolsrd.kernel.ServiceManager;
import jolsrd.kernel.host.Host;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts the parts of the daemon in order, waits for a signal, and stops them in the reverse order. */
public final class Daemon {
    /** The request on the control socket that makes the daemon reload its settings. */
    public static final String RELOAD = "reload";

    /**
     * The signal for a restart. The daemon then exits without a goodbye to its neighbors, and leaves its routes, rules
     * and sysctls in place for the next daemon.
     */
    private static final String RESTART = "USR1";

    private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);

    private Daemon() {}

    /** Runs the daemon until a signal stops it. Each reload calls {@code reread} to read the settings again. */
    @SuppressWarnings("try") // the resources are only held and closed, and never referenced
    public static void run(Configuration configuration, Supplier<Configuration> reread) throws IOException {
        Privileges.missing().ifPresent(missing -> {
            throw new OperatorError(missing);
        });
        CompletableFuture<String> signalled = new CompletableFuture<>();
        for (String signal : List.of("TERM", "INT", RESTART)) {
            Signals.handleEvenIfIgnored(signal, () -> signalled.complete(signal));
        }
        Thread.setDefaultUncaughtExceptionHandler(new ThreadDeathHandler(signalled::isDone, Daemon::crash));
        BooleanSupplier restarting = () -> signalled.getNow("").equals(RESTART);
        CompletableFuture<Reloader> reloader = new CompletableFuture<>();
        Signals.handleEvenIfIgnored("HUP", () -> reloader.join().reloadOnSignal());
        KernelVersion.warningFor(System.getProperty("os.version", "")).ifPresent(LOG::warn);
        RuntimeFiles files = RuntimeFiles.create();
        // The previous daemon's routes are kept for as long as it may take us to learn the whole topology.
        Duration grace = configuration.parameters().topologyLearningTime();
        try (Closeable onlyInstance = InstanceLock.acquire();
                Closeable lock = files.lock();
                ProtocolThread protocol = new ProtocolThread(configuration, files)) {
            Host host = new Host(
                    configuration.routeMark(),
                    RouteSettings.defaultTable(configuration),
                    files.journal(),
                    grace,
                    protocol);
            try (Closeable hostCleanup = () -> host.close(restarting.getAsBoolean());
                    Closeable protocolStop = () -> protocol.stop(restarting.getAsBoolean());
                    Closeable alsoAfterAFailedStart = () -> signalled.complete("TERM")) {
                protocol.start(host, grace);
                StateQueries queries = new StateQueries(protocol);
                try (StatusPageManager page = new StatusPageManager(queries);
                        InfoServerManager info = new InfoServerManager(queries);
                        DnsServerManager dns = new DnsServerManager(queries);
                        NameThread names = new NameThread(queries, protocol::queueReading, protocol::setNameFaults)) {
                    names.configure(configuration);
                    page.configure(configuration);
                    info.configure(configuration);
                    dns.configure(configuration);
                    reloader.complete(new Reloader(reread, configuration, next -> {
                        protocol.reconfigure(next);
                        names.configure(next);
                        page.configure(next);
                        info.configure(next);
                        dns.configure(next);
                    }));
                    serveUntil(
                            signalled, files, new ControlRequests(queries, reloader.join(), protocol.traceReaders()));
                }
            }
        }
    }

    @SuppressWarnings("try") // the server is only held and closed, and never referenced
    private static void serveUntil(CompletableFuture<String> signalled, RuntimeFiles files, ControlRequests requests)
            throws IOException {
        try (ControlServer control = new ControlServer(files.socket(), requests)) {
            LOG.info("jolsrd {} is running", Installation.version());
            ServiceManager.tell("READY=1");
            String signal = signalled.join();
            ServiceManager.tell("STOPPING=1");
            LOG.info(
                    signal.equals(RESTART) ? "leaving the routes to a successor on SIG{}" : "stopping on SIG{}",
                    signal);
        }
    }

    /** Exits without cleaning up. As after any crash, the routes carry traffic until the next daemon takes over. */
    private static void crash() {
        try {
            LogSetup.flushAndStop();
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }
}
