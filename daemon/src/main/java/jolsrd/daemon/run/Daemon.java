package jolsrd.daemon.run;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.control.ControlServer;
import jolsrd.daemon.control.InstanceLock;
import jolsrd.daemon.control.RuntimeFiles;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Installation;
import jolsrd.daemon.host.KernelVersion;
import jolsrd.daemon.host.Privileges;
import jolsrd.daemon.host.Signals;
import jolsrd.daemon.logging.LogSetup;
import jolsrd.daemon.router.ProtocolThread;
import jolsrd.daemon.router.StateQueries;
import jolsrd.kernel.ServiceManager;
import jolsrd.kernel.host.Host;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts the parts of the daemon in order, waits for a signal, and stops them in the reverse order. */
public final class Daemon {
    /** The request on the control socket. */
    public static final String RELOAD = "reload";

    /** On this signal the daemon says no goodbye, and leaves its routes, rules and sysctls to a successor. */
    private static final String RESTART = "USR1";

    private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);

    private Daemon() {}

    /** {@code reread} gives the settings anew. */
    @SuppressWarnings("try") // the lock needs only be held
    public static void run(Configuration configuration, Supplier<Configuration> reread) throws IOException {
        Privileges.missing().ifPresent(missing -> {
            throw new OperatorError(missing);
        });
        CompletableFuture<String> signalled = new CompletableFuture<>();
        for (String signal : List.of("TERM", "INT", RESTART)) {
            Signals.claim(signal, () -> signalled.complete(signal));
        }
        Thread.setDefaultUncaughtExceptionHandler(new ThreadDeathHandler(signalled::isDone, Daemon::crash));
        BooleanSupplier restarting = () -> signalled.getNow("").equals(RESTART);
        CompletableFuture<Reloader> reloader = new CompletableFuture<>();
        Signals.claim("HUP", () -> reloader.join().reloadOnSignal());
        KernelVersion.warningFor(System.getProperty("os.version", "")).ifPresent(LOG::warn);
        RuntimeFiles files = RuntimeFiles.create();
        // A predecessor's routes stay for as long as we may need to hear the whole mesh.
        Duration grace = configuration.parameters().topologyHoldTime();
        try (Closeable onlyInstance = InstanceLock.acquire();
                Closeable lock = files.lock();
                ProtocolThread protocol = new ProtocolThread(configuration, files)) {
            Host host = new Host(configuration.routeMark(), files.journal(), grace, protocol);
            try (Closeable leaving = () -> host.close(restarting.getAsBoolean());
                    Closeable goodbye = () -> protocol.stop(restarting.getAsBoolean());
                    Closeable alsoAfterAFailedStart = () -> signalled.complete("TERM")) {
                protocol.start(host, grace);
                StateQueries queries = new StateQueries(protocol);
                try (StatusPageManager page = new StatusPageManager(queries)) {
                    page.follow(configuration);
                    reloader.complete(new Reloader(reread, configuration, next -> {
                        protocol.reconfigure(next);
                        page.follow(next);
                    }));
                    serveUntil(
                            signalled, files, new ControlRequests(queries, reloader.join(), protocol.traceReaders()));
                }
            }
        }
    }

    @SuppressWarnings("try") // the server need only be held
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

    /** As after any crash, the routes stay and carry traffic until a successor has taken them over. */
    private static void crash() {
        try {
            LogSetup.flush();
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }
}
