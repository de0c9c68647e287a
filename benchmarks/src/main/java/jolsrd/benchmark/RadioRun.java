package jolsrd.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.daemon.lab.Lab;
import jolsrd.daemon.lab.Machine;
import jolsrd.sim.trial.CallLog;
import jolsrd.sim.trial.Layout;
import jolsrd.sim.trial.Scene;

/** Runs real daemons on ns-3's radios in one scene, and measures the calls' packet loss and the daemons' airtime. */
final class RadioRun {
    private static final int CALL_PORT = 5004;
    private static final Pattern BYTES_RECEIVED = Pattern.compile("bytes_received:(\\d+)");

    private final RadioContender contender;
    private final long seed;
    private final Layout layout;
    private final List<Machine> machines = new ArrayList<>();
    private final List<GpsFeed> gpsFeeds = new ArrayList<>();
    private volatile Optional<Stopwatch> sinceMovementStarted = Optional.empty();

    RadioRun(RadioContender contender, Scene scene, long seed) {
        this.contender = contender;
        this.seed = seed;
        this.layout = Layout.standard(scene, seed);
    }

    RadioResult measure() throws IOException, InterruptedException {
        try (Lab lab = new Lab()) {
            Ns3Channel channel = new Ns3Channel(lab, seed, contender.broadcastMegabits(), layout.tracks());
            for (int node = 0; node < layout.tracks().size(); node++) {
                machines.add(lab.addMachine("node" + node));
                channel.attachRadio(node, machines.get(node));
                configureNetwork(node);
            }
            for (int node = 0; node < machines.size(); node++) {
                contender.start(
                        node, machines.get(node), contender.routesByPosition() ? setUpGeoNode(node) : List.of());
                Thread.sleep(Scene.START_INTERVAL.toMillis());
            }
            Thread.sleep(Scene.SETTLING.toMillis());
            channel.startMoving();
            sinceMovementStarted = Optional.of(new Stopwatch());
            if (layout.scene() == Scene.BUSY) {
                startDownload();
            }
            Thread.sleep(Scene.LEAD_IN.toMillis());
            long downloaded = -bytesDownloaded();
            int first = channel.reports().size() - 1;
            Optional<PositionTraffic> positions = contender.sendsPositions()
                    ? Optional.of(new PositionTraffic(layout, machines, contender.isIpv6(), seed))
                    : Optional.empty();
            CompletableFuture<Void> sending = CompletableFuture.runAsync(() -> positions.ifPresent(RadioRun::send));
            double lost = runCalls(channel).percentLost();
            sending.join();
            List<Ns3Channel.Report> reports = channel.reports();
            return result(lost, positions, reports.subList(first, reports.size()), downloaded + bytesDownloaded());
        } finally {
            for (GpsFeed feed : gpsFeeds) {
                feed.close();
            }
        }
    }

    private static void send(PositionTraffic positions) {
        try {
            positions.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the node's settings. Routes lead only between sources and sinks, so whoever is called is a sink. */
    private List<String> setUpGeoNode(int node) throws IOException {
        gpsFeeds.add(new GpsFeed(
                machines.get(node),
                () -> layout.tracks()
                        .get(node)
                        .placeAt(sinceMovementStarted.map(Stopwatch::seconds).orElse(0.0))));
        List<Layout.Flow> outgoing = layout.calls().stream()
                .filter(flow -> flow.source() < flow.destination())
                .toList();
        String role = "relay";
        if (outgoing.stream().anyMatch(flow -> flow.destination() == node)) {
            role = "sink";
        } else if (outgoing.stream().anyMatch(flow -> flow.source() == node)) {
            role = "source";
        }
        return List.of("geo.role=" + role);
    }

    private void configureNetwork(int node) throws IOException {
        machines.get(node).sh("""
                cd /proc/sys/net
                for key in ipv6/conf/wlan0/accept_dad ipv6/conf/wlan0/router_solicitations \
                        ipv4/conf/all/send_redirects ipv4/conf/wlan0/send_redirects; do echo 0 >$key; done
                echo 1 >ipv4/ip_forward
                ip address add %s dev wlan0
                ip link set wlan0 up
                """.formatted(address(node) + (contender.isIpv6() ? "/64" : "/16 brd +")));
    }

    private String address(int node) {
        return (contender.isIpv6() ? "fd00:99::" : "10.99.0.") + (node + 1);
    }

    private void startDownload() throws IOException, InterruptedException {
        int receiver = layout.download().destination();
        machines.get(receiver).start(List.of("iperf3", "-s", "-1"));
        Thread.sleep(500);
        String seconds = "" + (Scene.LEAD_IN.plus(Scene.CALLS).toSeconds() + 20);
        machines.get(layout.download().source())
                .start(List.of("iperf3", "-c", address(receiver), "-C", "cubic", "-t", seconds));
    }

    private long bytesDownloaded() throws IOException {
        return BYTES_RECEIVED
                .matcher(machines.get(layout.download().destination()).sh("ss -tinH"))
                .results()
                .mapToLong(count -> Long.parseLong(count.group(1)))
                .sum();
    }

    private CallLog runCalls(Ns3Channel channel) throws IOException {
        CallLog log = new CallLog(layout);
        List<DatagramChannel> sockets = new ArrayList<>();
        try (Selector selector = Selector.open()) {
            for (Machine machine : machines) {
                DatagramChannel socket =
                        machine.callInNamespace(() -> DatagramChannel.open().bind(new InetSocketAddress(CALL_PORT)));
                sockets.add(socket);
                socket.configureBlocking(false).register(selector, SelectionKey.OP_READ);
            }
            Stopwatch watch = new Stopwatch();
            boolean jammed = false;
            for (int packet = 0; packet < log.packets(); packet++) {
                receiveUntil(selector, log, watch, log.sendTimeOf(packet));
                if (jammed != layout.scene().isJammed(log.sendTimeOf(packet))) {
                    jammed = !jammed;
                    channel.setJammed(jammed);
                }
                Layout.Flow flow = log.flowOf(packet);
                send(sockets.get(flow.source()), packet, flow.destination());
            }
            receiveUntil(selector, log, watch, Scene.CALLS.plus(CallLog.DEADLINE));
        } finally {
            for (DatagramChannel socket : sockets) {
                socket.close();
            }
        }
        return log;
    }

    /** Returns false if the kernel refuses the packet for want of a route. It then counts as lost. */
    private boolean send(DatagramChannel socket, int packet, int destination) throws IOException {
        InetSocketAddress to = new InetSocketAddress(InetAddress.getByName(address(destination)), CALL_PORT);
        try {
            return socket.send(ByteBuffer.allocate(CallLog.PAYLOAD_BYTES).putInt(0, packet), to) > 0;
        } catch (SocketException noRoute) {
            return false;
        }
    }

    private static void receiveUntil(Selector selector, CallLog log, Stopwatch watch, Duration until)
            throws IOException {
        ByteBuffer datagram = ByteBuffer.allocate(CallLog.PAYLOAD_BYTES);
        while (watch.elapsed().compareTo(until) < 0) {
            selector.select(Math.max(1, until.minus(watch.elapsed()).toMillis()));
            for (SelectionKey ready : selector.selectedKeys()) {
                while (((DatagramChannel) ready.channel()).receive(datagram.clear()) != null) {
                    log.arrived(datagram.getInt(0), watch.elapsed());
                }
            }
            selector.selectedKeys().clear();
        }
    }

    private RadioResult result(
            double lost, Optional<PositionTraffic> positions, List<Ns3Channel.Report> reports, long downloaded)
            throws IOException {
        double seconds = (reports.size() - 1.0) / Ns3Channel.REPORTS_PER_SECOND;
        Ns3Channel.Report first = reports.get(0);
        Ns3Channel.Report last = reports.get(reports.size() - 1);
        int window = 2 * Ns3Channel.REPORTS_PER_SECOND;
        double busiest = IntStream.range(window, reports.size())
                .mapToDouble(end ->
                        reports.get(end).overhead() - reports.get(end - window).overhead())
                .max()
                .orElse(0);
        double[] lags =
                reports.stream().mapToDouble(Ns3Channel.Report::lag).sorted().toArray();
        // A channel that has stopped reporting has fallen behind by the time that its reports do not cover.
        double lag = Math.max(lags[lags.length * 95 / 100], Scene.CALLS.toSeconds() - seconds);
        return new RadioResult(
                contender.name(),
                layout.scene(),
                seed,
                lost,
                1000 * (last.overhead() - first.overhead()) / seconds,
                1000 * (last.arp() - first.arp()) / seconds,
                1000 * busiest / 2,
                1000 * (last.data() - first.data()) / seconds,
                downloaded * 8e-3 / Scene.CALLS.toSeconds(),
                countWarnings(),
                1000 * lag,
                positions.map(each -> each.result(
                        last.floodFrames() - first.floodFrames(),
                        1000 * (last.flood() - first.flood()) / Scene.CALLS.toSeconds())));
    }

    private long countWarnings() throws IOException {
        long count = 0;
        for (Machine machine : machines) {
            try (Stream<String> lines = Files.lines(machine.log())) {
                count += lines.filter(line -> line.contains(" WARN ") || line.contains(" ERROR "))
                        .peek(line -> System.err.println(machine.name() + ": " + line))
                        .count();
            }
        }
        return count;
    }
}
