package jolsrd.daemon.control;

import java.io.BufferedWriter;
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
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import jdk.net.ExtendedSocketOptions;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.report.Report;
import jolsrd.kernel.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers requests on threads of its own, so that no client can delay the protocol. */
public final class ControlServer implements Closeable {
    static final String OK = "ok";

    /** Marks the end of each reply, so that a client does not mistake a truncated reply for a short table. */
    static final String END = "\0";

    private static final Logger LOG = LoggerFactory.getLogger(ControlServer.class);
    private static final int MAX_REQUEST_BYTES = 1024;

    private static final int MAX_CLIENTS = 8;

    /**
     * Prepares the reply to a request, or throws an {@link OperatorError}. {@code byOwner} is true if the client is
     * root or the daemon's own user.
     */
    public interface Responder {
        Report respond(String request, boolean byOwner) throws InterruptedException;
    }

    private record Client(Thread thread, boolean isOwner) {}

    private final Path path;
    private final Responder responder;
    private final ServerSocketChannel server;
    private final List<Client> clients = new ArrayList<>();
    private final ReplySlots slots = new ReplySlots();

    /**
     * Starts listening. The caller holds the instance lock, so an existing socket was left by a crash and is deleted.
     */
    public ControlServer(Path path, Responder responder) throws IOException {
        this.path = path;
        this.responder = responder;
        Files.deleteIfExists(path);
        server = ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(path));
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-rw-rw-"));
        Threads.start("control", this::accept);
    }

    private void accept() {
        while (server.isOpen()) {
            try {
                SocketChannel client = server.accept();
                boolean isOwner = isOwner(client);
                evictOldestClientIfFull();
                clients.add(new Client(Threads.start("control", () -> serve(client, isOwner)), isOwner));
            } catch (IOException e) {
                LOG.debug("cannot accept a control client: {}", e.toString());
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
            }
        }
    }

    /**
     * Disconnects the oldest client if the limit is reached, so that clients that never read or write cannot shut
     * others out. An owner is disconnected only if all clients are owners.
     */
    private void evictOldestClientIfFull() {
        clients.removeIf(client -> !client.thread().isAlive());
        if (clients.size() == MAX_CLIENTS) {
            Client oldest = Collections.min(clients, Comparator.comparing(Client::isOwner));
            oldest.thread().interrupt(); // the interrupt closes the client's channel
            clients.remove(oldest);
        }
    }

    private void serve(SocketChannel client, boolean isOwner) {
        try (client) {
            InputStream in = Channels.newInputStream(client);
            StringBuilder request = new StringBuilder();
            for (int next = in.read(); next != '\n'; next = in.read()) {
                if (next < 0 || request.length() == MAX_REQUEST_BYTES) {
                    return;
                }
                request.append((char) next);
            }
            slots.acquire();
            try (Writer out = new BufferedWriter(Channels.newWriter(client, StandardCharsets.UTF_8))) {
                reply(request.toString(), isOwner).writeTo(out);
                out.write(END);
            }
        } catch (IOException | InterruptedException e) {
            LOG.debug("a control client went away: {}", e.toString());
        } catch (RuntimeException e) {
            LOG.error("internal error while writing a reply", e);
        } finally {
            slots.release();
        }
    }

    private boolean isOwner(SocketChannel client) {
        try {
            UserPrincipal user =
                    client.getOption(ExtendedSocketOptions.SO_PEERCRED).user();
            return user.getName().equals("root") || user.equals(Files.getOwner(path));
        } catch (IOException e) {
            return false;
        }
    }

    private Report reply(String request, boolean byOwner) throws InterruptedException {
        try {
            Report reply = responder.respond(request, byOwner);
            if (reply.isEndless()) {
                slots.release();
            }
            return out -> reply.writeTo(out.append(OK + "\n"));
        } catch (OperatorError e) {
            return out -> out.write("error\n" + e.getMessage());
        } catch (RuntimeException e) {
            LOG.error("internal error while answering a request", e);
            return out -> out.write("error\ninternal error in the daemon; see its log");
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        Files.deleteIfExists(path);
    }
}
