package jolsrd.daemon;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.ArrayList;
import java.util.List;
import jolsrd.daemon.lab.Machine;

/** A program that has joined a multicast group on one interface, and sends to it with the default TTL of 1. */
final class GroupSocket implements AutoCloseable {
    private static final int PORT = 6969;

    private final InetAddress group;
    private final DatagramChannel channel;
    private final List<String> received = new ArrayList<>();

    GroupSocket(Machine machine, String interfaceName, String groupAddress) throws IOException {
        group = InetAddress.getByName(groupAddress);
        channel = machine.callInNamespace(() -> {
            NetworkInterface device = NetworkInterface.getByName(interfaceName);
            DatagramChannel opened = DatagramChannel.open(
                            group instanceof Inet4Address ? StandardProtocolFamily.INET : StandardProtocolFamily.INET6)
                    .setOption(StandardSocketOptions.SO_REUSEADDR, true)
                    .setOption(StandardSocketOptions.IP_MULTICAST_IF, device)
                    .bind(new InetSocketAddress(group, PORT));
            opened.join(group, device);
            opened.configureBlocking(false);
            return opened;
        });
    }

    void send(String text) throws IOException {
        channel.send(US_ASCII.encode(text), new InetSocketAddress(group, PORT));
    }

    /** Returns the datagrams with this beginning that have arrived so far. */
    List<String> received(String prefix) throws IOException {
        ByteBuffer datagram = ByteBuffer.allocate(1 << 16);
        while (channel.receive(datagram.clear()) != null) {
            received.add(US_ASCII.decode(datagram.flip()).toString());
        }
        return received.stream().filter(text -> text.startsWith(prefix)).toList();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
