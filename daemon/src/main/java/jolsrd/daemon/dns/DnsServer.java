package jolsrd.daemon.dns;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.handler.codec.dns.DatagramDnsQueryDecoder;
import io.netty.handler.codec.dns.DatagramDnsResponseEncoder;
import java.io.Closeable;
import java.util.concurrent.TimeUnit;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.show.StateSource;
import jolsrd.daemon.web.Listeners;
import jolsrd.message.Endpoint;
import jolsrd.message.Family;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A UDP socket that answers for the mesh's names, on a thread of its own. It keeps trying to listen, because the host
 * may get the address later, and routing must not wait for that.
 */
public final class DnsServer implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(DnsServer.class);

    private final EventLoopGroup group =
            new MultiThreadIoEventLoopGroup(1, (Runnable task) -> new Thread(task, "dns"), NioIoHandler.newFactory());
    private final Endpoint endpoint;
    private final Bootstrap bootstrap;

    public DnsServer(Endpoint endpoint, String suffix, StateSource daemon) {
        this.endpoint = endpoint;
        SocketProtocolFamily family =
                endpoint.address().family() == Family.IPV4 ? SocketProtocolFamily.INET : SocketProtocolFamily.INET6;
        bootstrap = new Bootstrap()
                .group(group)
                .channelFactory(() -> new NioDatagramChannel(family))
                .option(ChannelOption.ALLOCATOR, new UnpooledByteBufAllocator(false))
                .handler(new ChannelInitializer<DatagramChannel>() {
                    @Override
                    protected void initChannel(DatagramChannel channel) {
                        channel.pipeline()
                                .addLast(
                                        new DatagramDnsQueryDecoder(),
                                        new DatagramDnsResponseEncoder(),
                                        new QueryHandler(daemon, suffix));
                    }
                });
        listen("");
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the listener handles the outcome, and closing cancels a retry
    private void listen(String lastFailure) {
        bootstrap.bind(Addresses.socket(endpoint)).addListener(result -> {
            if (result.isSuccess()) {
                LOG.info("DNS answers on {}", endpoint);
            } else if (!group.isShuttingDown()) {
                String failure = String.valueOf(result.cause().getMessage());
                if (!failure.equals(lastFailure)) {
                    LOG.warn("dns.listen: cannot listen on {} yet: {}", endpoint, failure);
                }
                group.schedule(() -> listen(failure), Listeners.RETRY_DELAY.toMillis(), TimeUnit.MILLISECONDS);
            }
        });
    }

    @Override
    public void close() {
        group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
