package jolsrd.benchmark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import jolsrd.daemon.lab.Machine;
import jolsrd.sim.trial.CallLog;
import jolsrd.sim.trial.Layout;
import jolsrd.sim.trial.Scene;

/** Makes every node send its position to a multicast group once a second, with a TTL of 1, while the calls run. */
final class PositionTraffic {
    /** channel.cc knows the flooded frames by this port. */
    private static final int PORT = 6969;

    /** This is about the size of a position in ATAK's binary format. */
    private static final int PAYLOAD_BYTES = 300;

    private final Layout layout;
    private final List<Machine> machines;
    private final boolean isIpv6;
    private final List<Position> positions = new ArrayList<>();
    private long duplicates;

    /** A datagram, with the nodes that have received it at all, and those that have received it in time. */
    private record Position(int source, Duration sendTime, BitSet received, BitSet inTime) {}

    /** The nodes' clocks are not synchronized, so each position leaves at a random moment of its second. */
    PositionTraffic(Layout layout, List<Machine> machines, boolean isIpv6, long seed) {
        this.layout = layout;
        this.machines = machines;
        this.isIpv6 = isIpv6;
        SplittableRandom random = new SplittableRandom(seed);
        for (long second = 0; second < Scene.CALLS.toSeconds(); second++) {
            for (int node = 0; node < machines.size(); node++) {
                Duration time = Duration.ofSeconds(second, random.nextInt(1_000_000_000));
                positions.add(new Position(node, time, new BitSet(), new BitSet()));
            }
        }
        positions.sort(Comparator.comparing(Position::sendTime));
    }

    static String group(boolean isIpv6) {
        return isIpv6 ? "ff05::6969" : "239.2.3.1";
    }

    void run() throws IOException {
        InetSocketAddress group = new InetSocketAddress(InetAddress.getByName(group(isIpv6)), PORT);
        List<DatagramChannel> sockets = new ArrayList<>();
        try (Selector selector = Selector.open()) {
            for (int node = 0; node < machines.size(); node++) {
                sockets.add(machines.get(node).callInNamespace(() -> join(group)));
                sockets.get(node).configureBlocking(false).register(selector, SelectionKey.OP_READ, node);
            }
            Stopwatch watch = new Stopwatch();
            for (int number = 0; number < positions.size(); number++) {
                Position position = positions.get(number);
                receiveUntil(selector, watch, position.sendTime());
                position.received().set(position.source());
                sockets.get(position.source())
                        .send(ByteBuffer.allocate(PAYLOAD_BYTES).putInt(0, number), group);
            }
            receiveUntil(selector, watch, Scene.CALLS.plus(CallLog.DEADLINE));
        } finally {
            for (DatagramChannel socket : sockets) {
                socket.close();
            }
        }
    }

    private DatagramChannel join(InetSocketAddress group) throws IOException {
        NetworkInterface radio = NetworkInterface.getByName("wlan0");
        DatagramChannel socket = DatagramChannel.open(
                        isIpv6 ? StandardProtocolFamily.INET6 : StandardProtocolFamily.INET)
                .setOption(StandardSocketOptions.IP_MULTICAST_IF, radio)
                .setOption(StandardSocketOptions.IP_MULTICAST_LOOP, false)
                .bind(new InetSocketAddress(PORT));
        socket.join(group.getAddress(), radio);
        return socket;
    }

    private void receiveUntil(Selector selector, Stopwatch watch, Duration until) throws IOException {
        ByteBuffer datagram = ByteBuffer.allocate(PAYLOAD_BYTES);
        while (watch.elapsed().compareTo(until) < 0) {
            selector.select(Math.max(1, until.minus(watch.elapsed()).toMillis()));
            for (SelectionKey ready : selector.selectedKeys()) {
                while (((DatagramChannel) ready.channel()).receive(datagram.clear()) != null) {
                    arrived(positions.get(datagram.getInt(0)), (Integer) ready.attachment(), watch.elapsed());
                }
            }
            selector.selectedKeys().clear();
        }
    }

    private void arrived(Position position, int node, Duration time) {
        if (position.received().get(node)) {
            duplicates++;
        } else if (time.minus(position.sendTime()).compareTo(CallLog.DEADLINE) < 0) {
            position.inTime().set(node);
        }
        position.received().set(node);
    }

    /** {@code frames} and {@code airtime} are what the channel has counted. */
    PositionResult result(double frames, double airtime) {
        int deliverable = 0;
        int delivered = 0;
        int deliveredAnywhere = 0;
        for (Position position : positions) {
            deliveredAnywhere += position.inTime().cardinality();
            for (int node = 0; node < machines.size(); node++) {
                if (node != position.source()
                        && layout.isDeliverable(new Layout.Flow(position.source(), node), position.sendTime())) {
                    deliverable++;
                    delivered += position.inTime().get(node) ? 1 : 0;
                }
            }
        }
        return new PositionResult(
                100.0 * delivered / deliverable,
                100.0 * deliveredAnywhere / positions.size() / (machines.size() - 1),
                duplicates,
                frames / positions.size(),
                airtime);
    }
}
