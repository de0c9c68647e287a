package jolsrd.fuzz;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.kernel.Libc;
import jolsrd.kernel.device.Devices;
import jolsrd.kernel.device.Load;
import jolsrd.kernel.device.Rates;
import jolsrd.kernel.neighbor.NeighborEntry;
import jolsrd.kernel.netlink.GenericFamily;
import jolsrd.kernel.netlink.NetlinkMessage;
import jolsrd.kernel.route.TableEntry;
import jolsrd.kernel.rule.Rule;
import jolsrd.kernel.wifi.Beacon;
import jolsrd.kernel.wifi.Radio;
import jolsrd.kernel.wifi.Station;
import jolsrd.kernel.wifi.StationEvents;
import jolsrd.kernel.wifi.Survey;
import jolsrd.kernel.wireguard.KernelWireGuard;

/** Passes each netlink message to every parser, whatever the message's type. No parser may throw. */
public final class NetlinkTarget {
    private NetlinkTarget() {}

    /** For each size of fixed header, a message with the first few attributes. */
    static Stream<byte[]> seeds() {
        return Stream.of(4, 8, 12, 16, 20).map(header -> {
            ByteBuffer message = Libc.struct(16 + header + 64);
            message.putInt(message.capacity()).put(16, (byte) 2).position(16 + header);
            IntStream.rangeClosed(1, 8)
                    .forEach(id ->
                            message.putShort((short) 8).putShort((short) id).putInt(id));
            return message.array();
        });
    }

    public static void fuzzerTestOneInput(byte[] datagram) {
        for (NetlinkMessage message : NetlinkMessage.split(ByteBuffer.wrap(datagram))) {
            message.errno();
            TableEntry.parse(message);
            NeighborEntry.parse(message);
            GenericFamily.parse(message);
            Devices.device(message, Map.of());
            Devices.assignment(message);
            Load.countersIn(message);
            Rates.shapingIn(message);
            Rates.speedIn(message);
            Survey.parse(message);
            Load.queuedIn(message);
            Rule.parse(message, 0);
            Radio.parse(message);
            Station.parse(message);
            Beacon.parse(message);
            KernelWireGuard.parse(message);
            new StationEvents((device, mac) -> {}).notified(message);
        }
    }
}
