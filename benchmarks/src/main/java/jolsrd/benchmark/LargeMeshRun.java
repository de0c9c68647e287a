package jolsrd.benchmark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import jolsrd.codec.PacketEncoder;
import jolsrd.daemon.lab.Lab;
import jolsrd.daemon.lab.Machine;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.NetlinkMessage;
import jolsrd.kernel.netlink.Subscription;
import jolsrd.kernel.route.TableEntry;
import jolsrd.message.Address;
import jolsrd.message.Packet;
import org.jspecify.annotations.Nullable;

/** Measures one daemon to which a scripted neighbor sends the TCs of a large mesh. */
final class LargeMeshRun implements Callable<Samples>, Subscription.Listener {
    private static final long ROUND_NANOS = 5_000_000_000L;
    private static final int WARM_UP_ROUNDS = 8;
    private static final int STEADY_ROUNDS = 6;
    private static final int JOIN_ROUNDS = 15;
    private static final int RTMGRP_IPV4_ROUTE = 0x40;

    private final Contender contender;
    private final Graph graph;
    private final ScriptedMesh mesh;
    private final Samples samples;
    private final Random random = new Random(1);
    private final Map<InetAddress, Long> announcedAtNanos = new ConcurrentHashMap<>();
    private final List<Double> routeDelaysMillis = new CopyOnWriteArrayList<>();

    LargeMeshRun(Contender contender, Graph graph) {
        this.contender = contender;
        this.graph = graph;
        this.mesh = new ScriptedMesh(graph);
        this.samples = new Samples(contender);
    }

    @Override
    @SuppressWarnings("try") // the subscription need only be held
    public Samples call() throws Exception {
        try (Lab lab = new Lab()) {
            Machine machine = lab.addMachine("daemon");
            Machine neighbor = lab.addMachine("neighbor");
            lab.connect(
                    lab.addRadio(machine, "wlan0", ScriptedMesh.DAEMON + "/32"),
                    lab.addRadio(neighbor, "wlan0", Graph.address(0) + "/32"));
            try (DatagramChannel socket = neighbor.olsrSocket("wlan0");
                    Netlink netlink = machine.callInNamespace(Netlink::route);
                    Subscription routes =
                            machine.callInNamespace(() -> Subscription.route(RTMGRP_IPV4_ROUTE, netlink, this))) {
                Stopwatch watch = new Stopwatch();
                Process daemon = contender.start(machine, true);
                socket.receive(ByteBuffer.allocate(1500));
                samples.add("Start, until the first HELLO (s)", watch.seconds());
                measure(socket, daemon, machine);
            }
        }
        return samples;
    }

    private void measure(DatagramChannel socket, Process daemon, Machine machine) throws IOException {
        for (int i = 0; i < WARM_UP_ROUNDS; i++) {
            sendRound(socket, null);
        }
        double cpu = -ProcFs.cpuMillis(daemon);
        Stopwatch watch = new Stopwatch();
        for (int i = 0; i < STEADY_ROUNDS; i++) {
            sendRound(socket, null);
        }
        samples.add("CPU (ms/s)", (cpu + ProcFs.cpuMillis(daemon)) / watch.seconds());
        samples.add(
                "Nodes without a route",
                graph.nodes() - ProcFs.nextHops(machine).size());
        for (int i = 0; i < JOIN_ROUNDS; i++) {
            sendRound(socket, Graph.address(graph.nodes() + i));
        }
        sendRound(socket, null);
        samples.add("Resident memory (MiB)", ProcFs.residentMebibytes(daemon));
        announcedAtNanos.forEach((never, since) -> routeDelaysMillis.add(Double.POSITIVE_INFINITY));
        routeDelaysMillis.forEach(delay -> samples.add("A TC arrives, until the kernel has the route (ms)", delay));
    }

    /**
     * Spreads a round's packets over five seconds. A newcomer joins after them, so that no older TC follows its own.
     */
    private void sendRound(DatagramChannel socket, @Nullable Address newcomer) throws IOException {
        long start = System.nanoTime();
        List<Packet> packets = new ArrayList<>(mesh.nextTcRound());
        for (int third = 0; third < 3; third++) {
            packets.add(packets.size() * third / 3, mesh.hello());
        }
        for (int i = 0; i < packets.size(); i++) {
            send(socket, packets.get(i));
            long slot = ROUND_NANOS / packets.size();
            if (newcomer != null && i == packets.size() - 1) {
                LockSupport.parkNanos(random.nextLong(slot));
                Packet joining = mesh.addNode(newcomer);
                announcedAtNanos.put(InetAddress.getByAddress(newcomer.bytes()), System.nanoTime());
                send(socket, joining);
            }
            LockSupport.parkNanos(start + (i + 1) * slot - System.nanoTime());
        }
        // Pause for a random time. Otherwise new nodes would always join at the same phase of a daemon's one-second
        // timer.
        LockSupport.parkNanos(newcomer == null ? 0 : random.nextLong(ROUND_NANOS / 10));
    }

    private void send(DatagramChannel socket, Packet packet) throws IOException {
        socket.send(
                ByteBuffer.wrap(PacketEncoder.encode(mesh.withNextSequenceNumber(packet))),
                new InetSocketAddress(InetAddress.getByAddress(new byte[] {-1, -1, -1, -1}), Packet.PORT));
    }

    @Override
    public void notified(NetlinkMessage message) {
        long now = System.nanoTime();
        TableEntry.parse(message)
                .map(entry ->
                        announcedAtNanos.remove(entry.route().destination().network()))
                .ifPresent(since -> routeDelaysMillis.add((now - since) / 1e6));
    }

    /** Ignores the overrun. Only the first installation of all routes can cause one, and that is not timed. */
    @Override
    public void overrun() {}
}
