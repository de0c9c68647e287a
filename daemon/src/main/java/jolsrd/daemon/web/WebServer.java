package jolsrd.daemon.web;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.stream.ChunkedWriteHandler;
import java.io.Closeable;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.nio.channels.spi.SelectorProvider;
import java.util.concurrent.TimeUnit;

/** Serves a site on threads of its own. */
public final class WebServer implements Closeable {
    private static final int MAX_COMMAND_BYTES = 4 << 20;

    /** Limits the memory that the kernel holds for a stalled client. */
    private static final int SEND_BUFFER_BYTES = 64 << 10;

    private final EventLoopGroup group =
            new MultiThreadIoEventLoopGroup(1, (Runnable task) -> new Thread(task, "web"), NioIoHandler.newFactory());
    private final RequestWorker worker;
    private final Channel listener;

    public WebServer(InetSocketAddress address, Site site) throws IOException {
        worker = new RequestWorker(site);
        OriginCheck originCheck = new OriginCheck(address.getAddress().isLoopbackAddress(), site.isInteractive());
        OpenConnections connections = new OpenConnections();
        ChannelFuture bound = new ServerBootstrap()
                .group(group)
                .channelFactory(() -> new NioServerSocketChannel(
                        SelectorProvider.provider(),
                        address.getAddress() instanceof Inet4Address
                                ? SocketProtocolFamily.INET
                                : SocketProtocolFamily.INET6))
                .childOption(ChannelOption.ALLOCATOR, new UnpooledByteBufAllocator(false))
                .childOption(ChannelOption.SO_SNDBUF, SEND_BUFFER_BYTES)
                .childHandler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        channel.pipeline()
                                .addLast(
                                        new HttpServerCodec(),
                                        new HttpObjectAggregator(site.isInteractive() ? MAX_COMMAND_BYTES : 1024),
                                        new ChunkedWriteHandler(),
                                        new HttpConnection(originCheck, worker, connections));
                    }
                })
                .bind(address)
                .awaitUninterruptibly();
        listener = bound.channel();
        if (!bound.isSuccess()) {
            close();
            throw new IOException(bound.cause().getMessage(), bound.cause());
        }
    }

    public int port() {
        return ((InetSocketAddress) listener.localAddress()).getPort();
    }

    @Override
    public void close() {
        worker.close();
        group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
