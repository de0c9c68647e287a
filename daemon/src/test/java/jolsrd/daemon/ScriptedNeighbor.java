package jolsrd.daemon;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import jolsrd.codec.PacketEncoder;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.Family;
import jolsrd.message.Hello;
import jolsrd.message.LinkCode;
import jolsrd.message.LinkType;
import jolsrd.message.Message;
import jolsrd.message.NeighborType;
import jolsrd.message.Packet;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Vtime;
import jolsrd.message.Willingness;

/** Plays a neighbor of node 1 on a machine without a daemon, within the rate that node 1 allows. */
final class ScriptedNeighbor implements Closeable {
    private static final long NANOS_PER_PACKET = 1_200_000;

    final Address address;
    private final DatagramChannel socket;
    private final InetSocketAddress target;
    private SequenceNumber packetSequence = new SequenceNumber(1000);
    private int messageSequence;

    ScriptedNeighbor(Testbed bed, int n, Family family) throws IOException {
        String network = family == Family.IPV4 ? "10.0.0." : "fd00::";
        address = Address.parse(network + n);
        target = new InetSocketAddress(network + 1, Packet.PORT);
        bed.sh(n, "ip route replace " + network + "1 dev wlan0");
        socket = bed.machine(n)
                .callInNamespace(() -> DatagramChannel.open().bind(new InetSocketAddress(network + n, 0)));
    }

    /** Returns addresses that no real node has, from 11.0.0.0/8 or fd11::/16. */
    List<Address> fakeAddresses(int first, int count) {
        return IntStream.range(first, first + count)
                .mapToObj(n -> Address.of(
                        address.family() == Family.IPV4
                                ? ByteBuffer.allocate(4).putInt(0x0b000000 + n).array()
                                : ByteBuffer.allocate(16)
                                        .putShort((short) 0xfd11)
                                        .putInt(12, n)
                                        .array()))
                .toList();
    }

    void sendHello(NeighborType typeOfNode1, List<Address> itsNeighbors) throws IOException {
        send(
                address,
                new Hello(
                        Vtime.LONGEST,
                        Willingness.DEFAULT,
                        List.of(
                                new Hello.Block(
                                        new LinkCode(LinkType.SYMMETRIC, typeOfNode1),
                                        List.of(Address.of(target.getAddress().getAddress()))),
                                new Hello.Block(
                                        new LinkCode(LinkType.SYMMETRIC, NeighborType.SYMMETRIC), itsNeighbors))));
    }

    Message message(Address originator, Body body) {
        return new Message(
                Vtime.LONGEST,
                originator,
                body instanceof Hello ? 1 : 255,
                0,
                new SequenceNumber(messageSequence++ & 0xffff),
                body);
    }

    void send(Address originator, Body body) throws IOException {
        send(body.split(address.family(), 1400).stream()
                .map(part -> message(originator, part))
                .toList());
    }

    void send(List<Message> all) throws IOException {
        for (Packet packet : Packet.pack(all, 1452, packetSequence)) {
            packetSequence = packet.sequence().next();
            send(PacketEncoder.encode(packet));
        }
    }

    void send(byte[] datagram) throws IOException {
        socket.send(ByteBuffer.wrap(datagram), target);
        LockSupport.parkNanos(NANOS_PER_PACKET);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
