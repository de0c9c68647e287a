package jolsrd.daemon.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.nio.NioDatagramChannel;
import java.io.IOException;
import java.net.BindException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import jolsrd.core.LocalInterface;
import jolsrd.daemon.host.Addresses;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.SocketOptions;
import jolsrd.message.Address;
import jolsrd.message.Endpoint;
import jolsrd.message.Family;
import jolsrd.message.Packet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * OLSR's UDP port on one interface, for one address family. Only its event loop may use it.
 *
 * <p>It needs two sockets. Broadcasts are received only by a socket that is bound to the wildcard address. Packets are
 * sent from a second socket, which is bound to our address, because neighbors identify a link by its source address,
 * and the kernel would otherwise choose a link-local one.
 */
public final class OlsrSocket {
    private static final Logger LOG = LoggerFactory.getLogger(OlsrSocket.class);

    /** Unlike the subnet's broadcast address, this works with a /32. */
    private static final Address IPV4_BROADCAST = Address.parse("255.255.255.255");

    /** LL-MANET-Routers (RFC 5498), as olsrd uses it. */
    private static final Address IPV6_GROUP = Address.parse("ff02::6d");

    private static final int ECHO_WINDOW = 256;
    private static final int TOS_NETWORK_CONTROL = 0xc0;

    /** After this many datagrams the router is polled, even if more are waiting. */
    private static final int BATCH = 16;

    private static final ByteBufAllocator ALLOCATOR = new UnpooledByteBufAllocator(false);

    /** Receives the datagrams that arrive on a socket. */
    public interface Receiver {
        /** The buffer is valid during the call only. */
        void received(OlsrSocket socket, Address source, ByteBuffer datagram);

        /** Called after each batch of datagrams. */
        void batchFinished();
    }

    private final LocalInterface local;
    private final Endpoint destination;
    private final InetSocketAddress broadcastDestination;
    private final ReusedReceiveBuffer receiveBuffer = new ReusedReceiveBuffer(BATCH);
    private final Channel listening;
    private final Channel sending;
    private long packetsSent;
    private long bytesSent;
    private long packetsReceived;
    private char lastPacketSequence;
    private boolean failing;

    /** Another program has the port. */
    public static final class PortTaken extends IOException {
        private static final long serialVersionUID = 1;
    }

    public OlsrSocket(LocalInterface local, Endpoint destination, EventLoop loop, Receiver receiver)
            throws IOException {
        this.local = local;
        this.destination = destination;
        boolean ipv4 = local.address().family() == Family.IPV4;
        IpVersion version = ipv4 ? IpVersion.IPV4 : IpVersion.IPV6;
        broadcastDestination = new InetSocketAddress(Addresses.inet(destination.address()), destination.port());
        StandardProtocolFamily family = ipv4 ? StandardProtocolFamily.INET : StandardProtocolFamily.INET6;
        DatagramChannel wildcard = open(family);
        DatagramChannel bound = open(family);
        try {
            bind(wildcard, version.address(new byte[version.addressBytes()]));
            // SO_REUSEADDR is on just long enough to bind our second socket. That way another program cannot bind the
            // port after us, and our first bind fails if another program already has the port.
            wildcard.setOption(StandardSocketOptions.SO_REUSEADDR, true);
            bound.setOption(StandardSocketOptions.SO_REUSEADDR, true);
            bind(bound, version.address(local.address().bytes()));
            wildcard.setOption(StandardSocketOptions.SO_REUSEADDR, false);
            bound.setOption(StandardSocketOptions.IP_TOS, TOS_NETWORK_CONTROL);
            if (ipv4) {
                bound.setOption(StandardSocketOptions.SO_BROADCAST, true);
            } else {
                bound.setOption(StandardSocketOptions.IP_MULTICAST_LOOP, false);
                // A node that sends to one peer may still be sent to by the usual group.
                Address group =
                        broadcastDestination.getAddress().isMulticastAddress() ? destination.address() : IPV6_GROUP;
                new SocketOptions(wildcard)
                        .joinGroup(
                                (Inet6Address) Addresses.inet(group), local.id().index());
            }
        } catch (IOException e) {
            wildcard.close();
            bound.close();
            throw e;
        }
        listening = register(wildcard, loop, receiver);
        sending = register(bound, loop, receiver);
    }

    /** Returns the address to which OLSR packets are sent unless the settings name another. */
    public static Address destination(Family family) {
        return family == Family.IPV4 ? IPV4_BROADCAST : IPV6_GROUP;
    }

    private void bind(DatagramChannel channel, InetAddress address) throws IOException {
        SocketOptions options = new SocketOptions(channel);
        options.bindToDevice(local.name());
        if (address instanceof Inet6Address) {
            options.ipv6Only();
        }
        try {
            channel.bind(new InetSocketAddress(address, destination.port()));
        } catch (BindException e) {
            throw address.isAnyLocalAddress() ? new PortTaken() : e;
        }
    }

    private static DatagramChannel open(StandardProtocolFamily family) throws IOException {
        try {
            return DatagramChannel.open(family);
        } catch (UnsupportedOperationException e) {
            throw new IOException("the host had no IPv6 when Java started; restart jolsrd to use it", e);
        }
    }

    private Channel register(DatagramChannel socket, EventLoop loop, Receiver receiver) {
        Channel channel = new NioDatagramChannel(socket);
        channel.config().setAllocator(ALLOCATOR).setRecvByteBufAllocator(receiveBuffer);
        channel.pipeline().addLast(new Reader(receiver));
        loop.register(channel).addListener(this::logFirstFailure);
        return channel;
    }

    /** Hands datagrams to the receiver. */
    private final class Reader extends SimpleChannelInboundHandler<DatagramPacket> {
        private final Receiver receiver;

        Reader(Receiver receiver) {
            super(DatagramPacket.class);
            this.receiver = receiver;
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, DatagramPacket datagram) {
            Address source = Address.of(datagram.sender().getAddress().getAddress());
            // The JDK turns an IPv4-mapped source into an IPv4 one.
            if (source.family() == local.address().family() && !isEcho(source, datagram.content())) {
                packetsReceived++;
                receiver.received(OlsrSocket.this, source, datagram.content().nioBuffer());
            }
        }

        @Override
        public void channelReadComplete(ChannelHandlerContext context) {
            receiver.batchFinished();
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            LOG.error("{}: error while receiving", local.name(), cause);
        }
    }

    /**
     * Whether a packet is one of our own recent broadcasts, which the kernel loops back to us. Any other packet from
     * our address is passed on, since it shows that another node uses that address.
     */
    private boolean isEcho(Address source, ByteBuf packet) {
        return source.equals(local.address())
                && packet.readableBytes() >= Packet.HEADER_BYTES
                && (char) (lastPacketSequence - packet.getChar(packet.readerIndex() + 2)) < ECHO_WINDOW;
    }

    /** Broadcasts a packet, or drops it if the send queue is full, because it would be outdated by the time it left. */
    public void broadcast(byte[] packet) {
        lastPacketSequence = ByteBuffer.wrap(packet).getChar(2);
        if (sending.isWritable()) {
            sending.writeAndFlush(new DatagramPacket(Unpooled.wrappedBuffer(packet), broadcastDestination))
                    .addListener(result -> {
                        if (result.isSuccess()) {
                            packetsSent++;
                            bytesSent +=
                                    packet.length + local.address().family().transportBytes();
                        }
                        logFirstFailure(result);
                    });
        }
    }

    private void logFirstFailure(io.netty.util.concurrent.Future<?> result) {
        if (!result.isSuccess() && !failing) {
            LOG.warn(
                    "{}: cannot send from {}: {}",
                    local.name(),
                    local.address(),
                    result.cause().getMessage());
        }
        failing = !result.isSuccess();
    }

    public LocalInterface local() {
        return local;
    }

    public Endpoint destination() {
        return destination;
    }

    public long packetsSent() {
        return packetsSent;
    }

    /** Returns the number of bytes sent, including IP and UDP headers. */
    public long bytesSent() {
        return bytesSent;
    }

    public long packetsReceived() {
        return packetsReceived;
    }

    public void close() {
        listening.close().addListener(this::logFirstFailure);
        sending.close().addListener(this::logFirstFailure);
    }
}
