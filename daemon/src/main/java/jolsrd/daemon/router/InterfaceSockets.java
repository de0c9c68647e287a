package jolsrd.daemon.router;

import static java.util.Objects.requireNonNull;

import io.netty.channel.EventLoop;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.show.InterfaceStatus;
import jolsrd.daemon.transport.OlsrSocket;
import jolsrd.message.Address;
import jolsrd.message.Endpoint;
import jolsrd.message.Family;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The OLSR sockets of one address family, which are opened and closed as the host's devices change. Only the protocol
 * thread uses this class.
 */
final class InterfaceSockets {
    private static final Logger LOG = LoggerFactory.getLogger(InterfaceSockets.class);

    private final Family family;
    private final EventLoop loop;
    private final OlsrSocket.Receiver receiver;
    private final Map<InterfaceId, OlsrSocket> sockets = new HashMap<>();
    private Map<String, InterfaceReadiness> states = Map.of();
    private boolean started;
    private boolean needsRetry;

    InterfaceSockets(Family family, EventLoop loop, OlsrSocket.Receiver receiver) {
        this.family = family;
        this.loop = loop;
        this.receiver = receiver;
    }

    /**
     * Opens and closes sockets to match the host's devices. An interface that has the configured main address uses
     * that. Otherwise it keeps using its current address for as long as the device has that address.
     */
    void update(List<String> names, HostView host, Configuration settings) {
        List<Address> inUse = ready().stream().map(LocalInterface::address).toList();
        Map<String, InterfaceReadiness> before = states;
        states = new LinkedHashMap<>();
        names.forEach(name -> states.put(name, host.readiness(name, settings, inUse)));
        List<InterfaceReadiness.Ready> wanted = readyStates().toList();
        Set<InterfaceId> closing = new HashSet<>();
        for (OlsrSocket socket : List.copyOf(sockets.values())) {
            if (wanted.stream().noneMatch(each -> suits(socket, each))) {
                socket.close();
                sockets.remove(socket.local().id());
                closing.add(socket.local().id());
            }
        }
        needsRetry = false;
        for (InterfaceReadiness.Ready each : wanted) {
            if (closing.contains(each.local().id())) {
                // The selector frees the old socket's port only in its next round, so the new socket must wait.
                markWaiting(each.local(), "its address has changed");
            } else if (!sockets.containsKey(each.local().id())) {
                open(each.local(), each.destination());
            }
        }
        states.forEach((name, state) -> logChange(name, before.get(name), state));
        started = true;
    }

    private static boolean suits(OlsrSocket socket, InterfaceReadiness.Ready wanted) {
        return socket.local().id().equals(wanted.local().id())
                && socket.local().address().equals(wanted.local().address())
                && socket.destination().equals(wanted.destination());
    }

    private void open(LocalInterface local, Endpoint destination) {
        try {
            sockets.put(local.id(), new OlsrSocket(local, destination, loop, receiver));
        } catch (OlsrSocket.PortTaken e) {
            String taken = "another program, such as olsrd, has UDP port " + destination.port()
                    + "; find it with 'ss -uap sport = " + destination.port() + "' and stop it";
            if (!started) {
                throw new OperatorError(local.name() + ": " + taken);
            }
            markWaiting(local, taken);
        } catch (IOException e) {
            markWaiting(local, OperatorError.reason(e));
        }
    }

    private void markWaiting(LocalInterface local, String reason) {
        states.put(local.name(), new InterfaceReadiness.Waiting(reason));
        needsRetry = true;
    }

    private void logChange(String name, @Nullable InterfaceReadiness before, InterfaceReadiness now) {
        if (now.equals(before)) {
            return;
        } else if (now instanceof InterfaceReadiness.Ready ready) {
            LOG.info("{}: routing {} as {}", name, family, ready.local().address());
        } else if (now instanceof InterfaceReadiness.Waiting waiting) {
            LOG.info("{}: not routing {}: {}", name, family, waiting.reason());
        }
    }

    /** Whether a socket could not be opened yet. No event will prompt another attempt, so the caller must retry. */
    boolean needsRetry() {
        return needsRetry;
    }

    /** Returns the usable interfaces, in the order in which the configuration lists them. */
    List<LocalInterface> ready() {
        return readyStates().map(InterfaceReadiness.Ready::local).toList();
    }

    private Stream<InterfaceReadiness.Ready> readyStates() {
        return states.values().stream()
                .flatMap(state -> state instanceof InterfaceReadiness.Ready ready ? Stream.of(ready) : Stream.empty());
    }

    @Nullable
    OlsrSocket socket(InterfaceId id) {
        return sockets.get(id);
    }

    List<InterfaceStatus> status() {
        List<InterfaceStatus> rows = new ArrayList<>();
        states.forEach((name, state) -> {
            if (state instanceof InterfaceReadiness.Ready ready) {
                OlsrSocket socket = requireNonNull(sockets.get(ready.local().id()));
                rows.add(new InterfaceStatus(
                        name,
                        family,
                        ready.local(),
                        null,
                        socket.packetsSent(),
                        socket.bytesSent(),
                        socket.packetsReceived()));
            } else if (state instanceof InterfaceReadiness.Waiting waiting) {
                rows.add(new InterfaceStatus(name, family, null, waiting.reason(), 0, 0, 0));
            }
        });
        return rows;
    }

    void close() {
        sockets.values().forEach(OlsrSocket::close);
        sockets.clear();
        states = Map.of();
    }
}
