package jolsrd.daemon.run;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import jolsrd.daemon.Installation;
import jolsrd.daemon.OperatorError;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.control.ControlServer;
import jolsrd.daemon.control.RuntimeFiles;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.show.ShowRequest;
import jolsrd.kernel.Capability;
import jolsrd.kernel.host.Host;
import jolsrd.message.Packet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts the parts of the daemon in order, waits for a signal, and stops them in the reverse order. */
public final class Daemon {
    /** The request on the control socket. */
    public static final String RELOAD = "reload";

    private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);

    private Daemon() {}

    /** {@code reread} gives the settings anew. */
    @SuppressWarnings("try") // the lock and the server need only be held
    public static void run(Configuration configuration, Supplier<Configuration> reread) throws IOException {
        requirePrivileges();
        CompletableFuture<String> signalled = new CompletableFuture<>();
        for (String signal : List.of("TERM", "INT")) {
            Signals.on(signal, () -> signalled.complete(signal));
        }
        CompletableFuture<Reloader> reloader = new CompletableFuture<>();
        Signals.on("HUP", () -> reloader.join().reloadOnSignal());
        RuntimeFiles files = RuntimeFiles.create();
        // A predecessor's routes stay for as long as we may need to hear the whole mesh.
        Duration grace = configuration.parameters().topologyHoldTime();
        try (Closeable lock = files.lock();
                Routing routing = new Routing(configuration, files);
                Host host = new Host(configuration.routeMark(), files.journal(), grace, routing);
                Closeable goodbye = routing::stop) {
            routing.start(host);
            Queries queries = new Queries(routing);
            reloader.complete(new Reloader(reread, configuration, routing));
            try (Sensors sensors = new Sensors(configuration, routing::sensed);
                    ControlServer control = new ControlServer(
                            files.socket(),
                            (request, byOwner) -> respond(queries, reloader.join(), request, byOwner))) {
                LOG.info("jolsrd {} is running", Installation.version());
                LOG.info("stopping on SIG{}", signalled.join());
            }
        }
    }

    private static ControlServer.Reply respond(Queries queries, Reloader reloader, String request, boolean byOwner)
            throws InterruptedException {
        if (request.equals(RELOAD)) {
            if (!byOwner) {
                throw new OperatorError("only root and the daemon's own user may reload it; use sudo");
            }
            String result = reloader.reload();
            return out -> out.write(result);
        }
        ShowRequest show = ShowRequest.parse(request);
        Fields fields = queries.read(show.view()::capture).get();
        return out -> show.render(fields, out);
    }

    private static void requirePrivileges() throws IOException {
        List<String> missing = new ArrayList<>();
        if (!Capability.CAP_NET_ADMIN.isHeld()) {
            missing.add("CAP_NET_ADMIN (to set routes)");
        }
        Path lowestFreePort = Path.of("/proc/sys/net/ipv4/ip_unprivileged_port_start");
        if (!Capability.CAP_NET_BIND_SERVICE.isHeld()
                && Integer.parseInt(Files.readAllLines(lowestFreePort).get(0)) > Packet.PORT) {
            missing.add("CAP_NET_BIND_SERVICE (for UDP port " + Packet.PORT + ")");
        }
        if (!missing.isEmpty()) {
            throw new OperatorError("missing " + String.join(" and ", missing) + "; run it with sudo");
        }
    }
}
