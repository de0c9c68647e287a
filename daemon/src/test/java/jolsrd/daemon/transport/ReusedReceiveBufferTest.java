package jolsrd.daemon.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.nio.NioDatagramChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ReusedReceiveBufferTest {
    private static final int[] SIZES = {10, 1472, 300, 20, 1472, 30_000, 65_507, 40, 1472};

    private final BlockingQueue<byte[]> received = new LinkedBlockingQueue<>();

    @Test
    void datagramsThatWaitTogetherArriveWholeWhateverTheirSize() throws Exception {
        EventLoopGroup loop = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
        try (DatagramChannel sender = DatagramChannel.open();
                DatagramChannel receiver =
                        DatagramChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))) {
            Random random = new Random(1);
            List<byte[]> sent = new ArrayList<>();
            for (int size : SIZES) {
                byte[] datagram = new byte[size];
                random.nextBytes(datagram);
                sender.send(ByteBuffer.wrap(datagram), receiver.getLocalAddress());
                sent.add(datagram);
            }

            loop.register(readingInBatchesOfFour(receiver)).sync();

            for (byte[] datagram : sent) {
                assertThat(received.poll(1, TimeUnit.MINUTES)).isEqualTo(datagram);
            }
        } finally {
            loop.shutdownGracefully(0, 0, TimeUnit.SECONDS).sync();
        }
    }

    private Channel readingInBatchesOfFour(DatagramChannel socket) {
        Channel channel = new NioDatagramChannel(socket);
        channel.config().setRecvByteBufAllocator(new ReusedReceiveBuffer(4));
        channel.pipeline().addLast(new SimpleChannelInboundHandler<DatagramPacket>() {
            @Override
            protected void channelRead0(ChannelHandlerContext context, DatagramPacket datagram) {
                received.add(ByteBufUtil.getBytes(datagram.content()));
            }
        });
        return channel;
    }
}
