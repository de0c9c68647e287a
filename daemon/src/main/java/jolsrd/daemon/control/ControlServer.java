package jolsrd.daemon.control;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import jdk.net.ExtendedSocketOptions;
import jolsrd.daemon.OperatorError;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers requests on threads of its own, so that no client can delay the protocol. */
public final class ControlServer implements Closeable {
    static final String OK = "ok";

    private static final Logger LOG = LoggerFactory.getLogger(ControlServer.class);
    private static final int MAX_REQUEST_BYTES = 256;
    private static final int MAX_CLIENTS = 8;

    /** Turns a request into the text to print, or throws an {@link OperatorError}. Root counts as an owner. */
    public interface Responder {
        String respond(String request, boolean byOwner);
    }

    private final Path path;
    private final Responder responder;
    private final ServerSocketChannel server;
    private final Deque<SocketChannel> clients = new ArrayDeque<>();

    /** The caller holds the lock, so a socket that is already there was left by a crash. */
    public ControlServer(Path path, Responder responder) throws IOException {
        this.path = path;
        this.responder = responder;
        Files.deleteIfExists(path);
        server = ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(path));
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-rw-rw-"));
        inBackground(this::accept);
    }

    private static void inBackground(Runnable task) {
        Thread thread = new Thread(task, "control");
        thread.setDaemon(true);
        thread.start();
    }

    private void accept() {
        while (server.isOpen()) {
            try {
                SocketChannel client = server.accept();
                // The oldest makes room, so that clients which never read or write cannot shut others out.
                clients.removeIf(each -> !each.isOpen());
                if (clients.size() == MAX_CLIENTS) {
                    clients.remove().close();
                }
                clients.add(client);
                inBackground(() -> serve(client));
            } catch (IOException e) {
                LOG.debug("cannot accept a control client: {}", e.toString());
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
            }
        }
    }

    private void serve(SocketChannel client) {
        try (client) {
            InputStream in = Channels.newInputStream(client);
            StringBuilder request = new StringBuilder();
            for (int next = in.read(); next != '\n'; next = in.read()) {
                if (next < 0 || request.length() == MAX_REQUEST_BYTES) {
                    return;
                }
                request.append((char) next);
            }
            try (Writer out = Channels.newWriter(client, StandardCharsets.UTF_8)) {
                out.write(reply(request.toString(), isOwner(client)));
            }
        } catch (IOException e) {
            LOG.debug("a control client went away: {}", e.toString());
        }
    }

    private boolean isOwner(SocketChannel client) throws IOException {
        UserPrincipal user = client.getOption(ExtendedSocketOptions.SO_PEERCRED).user();
        return user.getName().equals("root") || user.equals(Files.getOwner(path));
    }

    private String reply(String request, boolean byOwner) {
        try {
            return OK + "\n" + responder.respond(request, byOwner);
        } catch (OperatorError e) {
            return "error\n" + e.getMessage();
        } catch (RuntimeException e) {
            LOG.error("internal error while answering a request", e);
            return "error\ninternal error in the daemon; see its log";
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        Files.deleteIfExists(path);
    }
}
