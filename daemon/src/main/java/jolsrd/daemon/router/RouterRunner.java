package jolsrd.daemon.router;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import jolsrd.codec.PacketDecoder;
import jolsrd.codec.PacketEncoder;
import jolsrd.core.Drop;
import jolsrd.core.Input;
import jolsrd.core.InterfaceId;
import jolsrd.core.Numbering;
import jolsrd.core.Output;
import jolsrd.core.Route;
import jolsrd.core.RouteChange;
import jolsrd.core.Router;
import jolsrd.core.RouterState;
import jolsrd.core.Routers;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.host.Clocks;
import jolsrd.daemon.trace.RouterTrace;
import jolsrd.daemon.transport.OlsrSocket;
import jolsrd.kernel.neighbor.ProbeTime;
import jolsrd.kernel.route.Destination;
import jolsrd.kernel.route.KernelRoute;
import jolsrd.key.CardSigner;
import jolsrd.key.PacketSigner;
import jolsrd.message.Address;
import jolsrd.message.Authenticity;
import org.jspecify.annotations.Nullable;

/**
 * Runs one router: passes it inputs with the current time, and carries out its outputs, such as packets and route
 * changes. Only the protocol thread uses this class.
 */
final class RouterRunner {
    private final Address mainAddress;
    private final SharedServices services;

    private final InterfaceSockets sockets;
    private final SavedNumbering savedNumbering;
    private final Router router;
    private final DeadlineTimer pollTimer;
    private final LoggedNames names;
    private Configuration configuration;
    private PacketSigner packetSigner;
    private CardSigner cardSigner;
    private @Nullable RouterTrace trace;

    RouterRunner(Address mainAddress, Configuration configuration, InterfaceSockets sockets, SharedServices services) {
        this.mainAddress = mainAddress;
        this.services = services;
        this.configuration = configuration;
        this.sockets = sockets;
        packetSigner = new PacketSigner(configuration.keys());
        cardSigner = new CardSigner(configuration.keys());
        savedNumbering = new SavedNumbering(
                configuration.get(Settings.STATE_DIRECTORY), services.namespace(), mainAddress, services.diskWriter());
        RandomGenerator random = Seeds.newGenerator();
        Numbering last = savedNumbering.load().orElseGet(() -> Numbering.random(random));
        router = Routers.create(mainAddress, configuration.parameters(), last, random, Clocks.now());
        pollTimer = new DeadlineTimer(services.loop(), this::poll);
        names = new LoggedNames(node -> state().nameOf(node));
    }

    RouterState state() {
        return router.state();
    }

    void reconfigure(Configuration next) {
        configuration = next;
        packetSigner = new PacketSigner(next.keys());
        cardSigner = new CardSigner(next.keys());
        handle(new Input.Reconfigured(next.parameters()));
    }

    /**
     * Handles a received datagram. Its MAC is checked first, and if authentication is required, a datagram that fails
     * the check is not even decoded.
     */
    void received(InterfaceId on, Address source, ByteBuffer datagram) {
        Authenticity authenticity = packetSigner.check(source, datagram);
        if (authenticity != Authenticity.AUTHENTIC
                && configuration.authentication().required()) {
            handle(Input.PacketArrived.unread(on, source, authenticity));
        } else {
            PacketDecoder.decode(
                            source.family(),
                            datagram,
                            defect -> services.incidents().countDrop(defect, source, names))
                    .map(packet -> cardSigner.withoutForgeries(
                            packet, () -> services.incidents().countDrop(Drop.FORGED_IA, source, names)))
                    .ifPresent(packet -> handle(new Input.PacketArrived(on, source, packet, authenticity)));
        }
    }

    void handle(Input input) {
        services.incidents().runCatchingBugs(() -> {
            RouterTrace tracing = trace();
            router.handle(input, Clocks.now());
            if (tracing != null) {
                tracing.traceInput(input);
            }
        });
    }

    void poll() {
        Time now = Clocks.now();
        services.incidents().runCatchingBugs(() -> {
            RouterTrace tracing = trace();
            Output output = router.poll(now);
            pollTimer.scheduleNoLaterThan(output.deadline(), now);
            savedNumbering.saveAheadIfDue(router.numbering());
            install(output.routeChanges());
            output.transmissions().forEach(this::transmit);
            output.probes().forEach(this::probe);
            services.uplinkCoordinator().setWantedTunnels(mainAddress.family(), output.tunnels());
            services.uplinkCoordinator().setExits(mainAddress.family(), output.exits());
            services.multicastCoordinator().routerPolled();
            output.notices().forEach(notice -> services.incidents().logNotice(notice, configuration, names));
            names.reportNewNames(now, services.incidents()::logName);
            if (tracing != null) {
                tracing.traceOutput(output);
            }
        });
        pollTimer.scheduleNoLaterThan(
                Time.NEVER, now); // sets the alarm even if an internal error has cut the poll short
    }

    /** Returns the trace, or null while no client is reading it, so that tracing then costs only this check. */
    private @Nullable RouterTrace trace() {
        if (services.traceReaders().isEmpty()) {
            trace = null;
        } else if (trace == null) {
            trace = new RouterTrace(router, this::nameOf, services.traceReaders());
        }
        return trace;
    }

    private String nameOf(InterfaceId id) {
        OlsrSocket socket = sockets.socket(id);
        return socket == null ? "#" + id.index() : socket.local().name();
    }

    private void transmit(Output.Transmission transmission) {
        OlsrSocket socket = sockets.socket(transmission.on());
        if (socket != null) {
            byte[] packet = PacketEncoder.encode(cardSigner.sign(transmission.packet(), mainAddress));
            packetSigner.sign(socket.local().address(), packet);
            socket.broadcast(packet);
        }
    }

    private void probe(Output.Probe probe) {
        int device = probe.on().index();
        InetAddress neighbor = Addresses.inet(probe.neighbor());
        switch (probe.kind()) {
            case NOW -> services.host().probe(device, neighbor, ProbeTime.NOW);
            case ON_NEXT_USE -> services.host().probe(device, neighbor, ProbeTime.ON_NEXT_USE);
            case IF_UNKNOWN -> services.host().probe(device, neighbor, ProbeTime.IF_UNKNOWN);
            case FORGET -> services.host().forgetNeighbor(device, neighbor);
        }
    }

    private void install(List<RouteChange> changes) {
        if (changes.isEmpty()) {
            return;
        }
        List<KernelRoute> put = new ArrayList<>();
        List<Destination> removed = new ArrayList<>();
        for (RouteChange change : RouteChange.lastOfEach(changes)) {
            if (change instanceof RouteChange.Put each) {
                put.add(toKernelRoute(each.route()));
            } else if (change instanceof RouteChange.Remove each) {
                removed.add(Addresses.destination(each.destination()));
            }
        }
        services.host().changeRoutes(put, removed);
    }

    /**
     * Converts a route for the kernel. Its source address is the one that OLSR uses on the interface, because the mesh
     * may have no route back to any other address. If that one is link-local, the main address takes its place.
     */
    private KernelRoute toKernelRoute(Route route) {
        OlsrSocket socket = sockets.socket(route.via());
        return new KernelRoute(
                Addresses.destination(route.destination()),
                route.isDirect() ? null : Addresses.inet(route.nextHop()),
                route.via().index(),
                socket == null
                        ? null
                        : Addresses.inet(
                                socket.local().address().isRoutable()
                                        ? socket.local().address()
                                        : mainAddress));
    }

    /** Stops without a goodbye, and saves the sequence numbers so that the next daemon can continue from them. */
    void stopForSuccessor() {
        pollTimer.cancel();
        savedNumbering.save(router.numbering());
    }

    /** Says goodbye to the neighbors, saves the sequence numbers, and removes our routes from the kernel. */
    void stop() {
        handle(new Input.Stopping());
        poll();
        stopForSuccessor();
        services.host()
                .changeRoutes(
                        List.of(),
                        state().routes().stream()
                                .map(route -> Addresses.destination(route.destination()))
                                .toList());
    }
}
