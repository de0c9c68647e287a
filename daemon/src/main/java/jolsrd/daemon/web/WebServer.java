package jolsrd.daemon.web;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.stream.ChunkedWriteHandler;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;

/** Serves a site on threads of its own. */
public final class WebServer implements Closeable {
    private static final int MAX_COMMAND_BYTES = 4 << 20;

    private final Listeners listeners = new Listeners("web");
    private final RequestWorker worker;
    private final Channel listener;

    public WebServer(InetSocketAddress address, Site site) throws IOException {
        worker = new RequestWorker("web-worker", site);
        OriginCheck originCheck = new OriginCheck(address.getAddress().isLoopbackAddress(), site.isInteractive());
        OpenConnections connections = new OpenConnections();
        ChannelFuture bound = listeners
                .bind(
                        address,
                        false,
                        channel -> channel.pipeline()
                                .addLast(
                                        new HttpServerCodec(),
                                        new HttpObjectAggregator(site.isInteractive() ? MAX_COMMAND_BYTES : 1024),
                                        new ChunkedWriteHandler(),
                                        new HttpConnection(originCheck, worker, connections)))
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
        listeners.close();
    }
}
