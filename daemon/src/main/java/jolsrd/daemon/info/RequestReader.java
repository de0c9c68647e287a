package jolsrd.daemon.info;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the end of a connection's one request, which olsrd's syntax does not always mark. */
final class RequestReader extends SimpleChannelInboundHandler<ByteBuf> {
    private static final Logger LOG = LoggerFactory.getLogger(RequestReader.class);

    /** olsrd waits only 20 ms, which a client beyond a lossy link often misses. */
    private static final Duration WAIT_FOR_START = Duration.ofSeconds(5);

    /** A request that may be incomplete is taken as it is after a pause of this length. */
    private static final Duration WAIT_FOR_MORE = Duration.ofMillis(100);

    /** What follows a request is read and dropped, since closing a socket with unread bytes may lose the reply. */
    private static final int MAX_DROPPED_BYTES = 64 << 10;

    private final InfoConnection connection;
    private String text = "";
    private boolean ended;
    private int droppedBytes;
    private @Nullable Future<?> pause;

    RequestReader(InfoConnection connection) {
        this.connection = connection;
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        connection.opened();
        endAfter(context, WAIT_FOR_START);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
        if (ended) {
            droppedBytes += bytes.readableBytes();
            if (droppedBytes > MAX_DROPPED_BYTES) {
                connection.close();
            }
            return;
        }
        text += bytes.toString(StandardCharsets.ISO_8859_1);
        if (InfoRequest.isTooLong(text) || InfoRequest.isComplete(text)) {
            end(false);
        } else {
            endAfter(context, WAIT_FOR_MORE);
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof ChannelInputShutdownEvent) {
            end(false);
            connection.closeIfFinished();
        }
    }

    private void endAfter(ChannelHandlerContext context, Duration span) {
        cancelPause();
        pause = context.executor().schedule(() -> end(text.isEmpty()), span.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void end(boolean timedOut) {
        if (!ended) {
            ended = true;
            cancelPause();
            connection.answer(text, timedOut);
            text = "";
        }
    }

    private void cancelPause() {
        if (pause != null) {
            pause.cancel(false);
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        cancelPause();
        connection.close();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof IOException) {
            LOG.debug("a client went away: {}", cause.toString());
        } else {
            LOG.error("internal error while answering a request", cause);
        }
        connection.close();
    }
}
