package jolsrd.daemon.info;

import io.netty.buffer.Unpooled;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.DateFormatter;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.stream.ChunkedStream;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.report.Report;
import jolsrd.daemon.web.Content;
import jolsrd.daemon.web.OpenConnections;
import jolsrd.daemon.web.RequestWorker;
import jolsrd.daemon.web.Response;
import org.jspecify.annotations.Nullable;

/** Decides what one connection's request gets, and sends that. Only the connection's event loop may use it. */
@SuppressWarnings("FutureReturnValueIgnored") // a failed write closes the channel
final class InfoConnection {
    /** What the server provides to a connection. */
    record Services(
            String plugin, InfoFormat format, Envelope envelope, RequestWorker worker, OpenConnections connections) {}

    private final SocketChannel channel;
    private final boolean mayAsk;
    private final Services services;
    private final InetAddress local;
    private @Nullable Future<?> deadline;

    InfoConnection(SocketChannel channel, boolean mayAsk, Services services) {
        this.channel = channel;
        this.mayAsk = mayAsk;
        this.services = services;
        this.local = channel.localAddress().getAddress();
    }

    void opened() {
        deadline = channel.eventLoop().schedule(this::close, OpenConnections.TIMEOUT_SECONDS, TimeUnit.SECONDS);
        services.connections().add(channel);
    }

    /** {@code timedOut} tells that the client has neither sent anything nor closed its side. */
    void answer(String text, boolean timedOut) {
        InfoRequest request = InfoRequest.parse(text, services.format());
        if (!mayAsk || (local.isLoopbackAddress() && request.namesAnotherHost())) {
            fail(request, HttpResponseStatus.FORBIDDEN);
        } else if (timedOut) {
            fail(request, HttpResponseStatus.REQUEST_TIMEOUT);
        } else if (InfoRequest.isTooLong(text)) {
            fail(request, HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE);
        } else if (request.sections().isEmpty()) {
            fail(request, HttpResponseStatus.NOT_FOUND);
        } else {
            String path = InfoSite.pathOf(Addresses.of(local).family(), request.sections());
            services.worker().submit(path, Optional.empty(), response -> {
                if (!channel.eventLoop().isShuttingDown()) {
                    channel.eventLoop().execute(() -> forward(request, response));
                }
            });
        }
    }

    private void forward(InfoRequest request, Response response) {
        if (response.status().equals(HttpResponseStatus.OK)) {
            send(request, response);
        } else if (response.status().equals(HttpResponseStatus.INTERNAL_SERVER_ERROR)) {
            fail(request, response.status());
        } else {
            fail(request, HttpResponseStatus.SERVICE_UNAVAILABLE); // The request was good, so the daemon is busy.
        }
    }

    private void fail(InfoRequest request, HttpResponseStatus status) {
        Report body = request.wantsHeaders() ? out -> {} : services.format().failure(services.envelope(), status);
        send(request, new Response(status, Content.of(services.format().contentType(), body)));
    }

    private void send(InfoRequest request, Response response) {
        services.connections().recordContent(channel, response.content());
        if (request.wantsHeaders()) {
            channel.write(Unpooled.copiedBuffer(headers(request, response), StandardCharsets.US_ASCII));
        }
        try {
            channel.writeAndFlush(new ChunkedStream(response.content().open(false)))
                    .addListener(written -> {
                        if (written.isSuccess()) {
                            channel.shutdownOutput().addListener(shut -> closeIfFinished());
                        } else {
                            close();
                        }
                    });
        } catch (IOException e) {
            channel.pipeline().fireExceptionCaught(e);
        }
    }

    private String headers(InfoRequest request, Response response) {
        List<String> lines = new ArrayList<>(List.of(
                "HTTP/1.1 " + response.status(),
                "Date: " + DateFormatter.format(Date.from(Envelope.systemTime())),
                "Server: OLSRD " + services.plugin().toUpperCase(Locale.ROOT),
                "Connection: close",
                "Content-Type: "
                        + (request.isPlainText()
                                ? InfoFormat.PLAIN_TEXT
                                : services.format().contentType())));
        // olsrd lets every page read its replies. On loopback that would include any site that a user of this host
        // visits.
        if (!local.isLoopbackAddress() || !request.comesFromAnotherSite()) {
            lines.add("Access-Control-Allow-Origin: *");
            lines.add("Access-Control-Allow-Methods: GET, POST, OPTIONS");
            lines.add("Access-Control-Allow-Headers: Accept, Origin, X-Requested-With");
            lines.add("Access-Control-Max-Age: 1728000");
        }
        lines.add("Content-Length: " + response.content().uncompressedSize());
        lines.add("Cache-Control: no-cache");
        return String.join("\r\n", lines) + "\r\n\r\n";
    }

    /** Waits for the client to close its side too, since bytes that arrive after our close would reset the reply. */
    void closeIfFinished() {
        if (channel.isInputShutdown() && channel.isOutputShutdown()) {
            close();
        }
    }

    void close() {
        services.connections().close(channel);
        if (deadline != null) {
            deadline.cancel(false);
        }
    }
}
