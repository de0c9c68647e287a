package jolsrd.daemon.web;

import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpChunkedInput;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.stream.ChunkedStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection, which carries one request. */
@SuppressWarnings("FutureReturnValueIgnored") // a failed write closes the channel
final class HttpConnection extends SimpleChannelInboundHandler<FullHttpRequest> {
    private static final Logger LOG = LoggerFactory.getLogger(HttpConnection.class);
    private static final String CONTENT_SECURITY_POLICY =
            "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private final OriginCheck originCheck;
    private final RequestWorker worker;
    private final OpenConnections connections;
    private @Nullable Future<?> deadline;
    private boolean hasRequest;

    HttpConnection(OriginCheck originCheck, RequestWorker worker, OpenConnections connections) {
        this.originCheck = originCheck;
        this.worker = worker;
        this.connections = connections;
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        connections.add(context.channel());
        deadline = context.executor()
                .schedule(
                        () -> connections.close(context.channel()), OpenConnections.TIMEOUT_SECONDS, TimeUnit.SECONDS);
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        connections.close(context.channel());
        if (deadline != null) {
            deadline.cancel(false);
        }
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
        if (hasRequest) {
            return;
        }
        hasRequest = true;
        context.channel().config().setAutoRead(false);
        boolean compressed = request.headers()
                .get(HttpHeaderNames.ACCEPT_ENCODING, "")
                .matches(".*\\bgzip\\b(?! *; *q=0(\\.0*)? *(,|$)).*");
        boolean chunked = request.protocolVersion().equals(HttpVersion.HTTP_1_1);
        Consumer<Response> reply = result -> {
            if (!context.executor().isShuttingDown()) {
                context.executor().execute(() -> send(context, result, compressed, chunked));
            }
        };
        originCheck
                .refusal(request)
                .ifPresentOrElse(
                        reply,
                        () -> worker.submit(
                                request.uri(),
                                request.method().equals(HttpMethod.POST)
                                        ? Optional.of(request.content().toString(StandardCharsets.UTF_8))
                                        : Optional.empty(),
                                reply));
    }

    private void send(ChannelHandlerContext context, Response result, boolean compressed, boolean chunked) {
        Content content = result.content();
        HttpResponse response = new DefaultHttpResponse(HttpVersion.HTTP_1_1, result.status());
        response.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, content.type())
                .set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE)
                .set(HttpHeaderNames.CACHE_CONTROL, HttpHeaderValues.NO_STORE)
                .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, CONTENT_SECURITY_POLICY)
                .set("x-content-type-options", "nosniff");
        if (compressed) {
            response.headers()
                    .set(HttpHeaderNames.CONTENT_ENCODING, HttpHeaderValues.GZIP)
                    .set(HttpHeaderNames.CONTENT_LENGTH, content.size());
        } else if (chunked) {
            HttpUtil.setTransferEncodingChunked(response, true);
        }
        connections.recordContent(context.channel(), content);
        try {
            context.write(response);
            context.writeAndFlush(new HttpChunkedInput(new ChunkedStream(content.open(compressed))))
                    .addListener(ChannelFutureListener.CLOSE);
        } catch (IOException e) {
            exceptionCaught(context, e);
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        LOG.debug("a web client went away: {}", cause.toString());
        connections.close(context.channel());
    }
}
