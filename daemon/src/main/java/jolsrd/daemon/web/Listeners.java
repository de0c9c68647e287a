package jolsrd.daemon.web;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.io.Closeable;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import jolsrd.kernel.SocketOptions;

/** Listening TCP sockets, and the one thread that serves them and their connections. */
public final class Listeners implements Closeable {
    /** How long to wait before trying again to listen on an address. */
    public static final Duration RETRY_DELAY = Duration.ofSeconds(3);

    /** Limits the memory that the kernel holds for a stalled client. */
    private static final int SEND_BUFFER_BYTES = 64 << 10;

    private final EventLoopGroup group;

    public Listeners(String threadName) {
        group = new MultiThreadIoEventLoopGroup(
                1, (Runnable task) -> new Thread(task, threadName), NioIoHandler.newFactory());
    }

    /**
     * Begins to listen, and has {@code setUp} add the handlers to each connection. The address [::] takes IPv4
     * connections too, unless {@code ipv6Only} is set.
     */
    public ChannelFuture bind(InetSocketAddress address, boolean ipv6Only, Consumer<SocketChannel> setUp) {
        return new ServerBootstrap()
                .group(group)
                .channelFactory(() -> new NioServerSocketChannel(open(address, ipv6Only)))
                .childOption(ChannelOption.ALLOCATOR, new UnpooledByteBufAllocator(false))
                .childOption(ChannelOption.SO_SNDBUF, SEND_BUFFER_BYTES)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        setUp.accept(channel);
                    }
                })
                .bind(address);
    }

    private static ServerSocketChannel open(InetSocketAddress address, boolean ipv6Only) {
        boolean ipv4 = address.getAddress() instanceof Inet4Address;
        try {
            ServerSocketChannel socket =
                    ServerSocketChannel.open(ipv4 ? StandardProtocolFamily.INET : StandardProtocolFamily.INET6);
            if (ipv6Only && !ipv4) {
                new SocketOptions(socket).ipv6Only();
            }
            return socket;
        } catch (IOException e) {
            throw new ChannelException(e.getMessage(), e);
        }
    }

    /** Runs a task on the thread after {@link #RETRY_DELAY}, unless the sockets have been closed by then. */
    @SuppressWarnings("FutureReturnValueIgnored") // closing cancels the task
    public void retryLater(Runnable task) {
        if (!group.isShuttingDown()) {
            group.schedule(task, RETRY_DELAY.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    @Override
    public void close() {
        group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
