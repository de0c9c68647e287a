package jolsrd.daemon.control;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import jolsrd.daemon.error.OperatorError;

/** Sends requests to a running daemon over its control socket. */
public final class ControlClient {
    private static final Duration REPLY_TIMEOUT = Duration.ofSeconds(20);

    private ControlClient() {}

    /** Asks the daemon of our own network namespace. */
    public static String ask(String request) throws IOException {
        return askIfRunning(request).orElseThrow(ControlClient::notRunning);
    }

    /** Passes each line of an endless reply to the reader, until the reader returns false. Empty lines are skipped. */
    public static void follow(String request, Predicate<String> reader) throws IOException {
        for (RuntimeFiles files : RuntimeFiles.clientCandidates()) {
            if (Files.exists(files.socket()) && follow(files.socket(), request, reader)) {
                return;
            }
        }
        throw notRunning();
    }

    /** Follows the reply from one socket. Returns false if no daemon listens on that socket. */
    private static boolean follow(Path socket, String request, Predicate<String> reader) throws IOException {
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
            channel.write(StandardCharsets.UTF_8.encode(request + "\n"));
            readLines(new BufferedReader(Channels.newReader(channel, StandardCharsets.UTF_8)), reader);
            return true;
        } catch (ConnectException leftByACrash) {
            return false;
        }
    }

    private static void readLines(BufferedReader reply, Predicate<String> reader) throws IOException {
        String status = reply.readLine();
        if (status != null && !status.equals(ControlServer.OK)) {
            throw new OperatorError(String.valueOf(reply.readLine()).replace(ControlServer.END, ""));
        }
        for (String line = reply.readLine(); line != null; line = reply.readLine()) {
            if (!line.isEmpty() && !reader.test(line)) {
                return;
            }
        }
        throw new OperatorError("the daemon hung up; it is stopping, or has too many clients");
    }

    private static OperatorError notRunning() {
        return new OperatorError("the daemon is not running in this network namespace; start it with "
                + "'sudo systemctl start jolsrd' or 'sudo jolsrd run'");
    }

    public static Optional<String> askIfRunning(String request) throws IOException {
        for (RuntimeFiles files : RuntimeFiles.clientCandidates()) {
            Optional<String> reply = ask(files.socket(), request);
            if (reply.isPresent()) {
                return reply;
            }
        }
        return Optional.empty();
    }

    /** Returns the reply to a request, or empty if no daemon listens on the socket. */
    public static Optional<String> ask(Path socket, String request) throws IOException {
        if (Files.notExists(socket)) {
            return Optional.empty();
        }
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
            CompletableFuture.delayedExecutor(REPLY_TIMEOUT.toSeconds(), TimeUnit.SECONDS, Runnable::run)
                    .execute(() -> closeUnchecked(channel));
            channel.write(StandardCharsets.UTF_8.encode(request + "\n"));
            String[] reply =
                    new String(Channels.newInputStream(channel).readAllBytes(), StandardCharsets.UTF_8).split("\n", 2);
            if (reply.length < 2 || !reply[1].endsWith(ControlServer.END)) {
                throw new OperatorError("the daemon hung up; it is stopping, or has too many clients");
            }
            String text = reply[1].substring(0, reply[1].length() - ControlServer.END.length());
            if (!reply[0].equals(ControlServer.OK)) {
                throw new OperatorError(text);
            }
            return Optional.of(text);
        } catch (ConnectException leftByACrash) {
            return Optional.empty();
        } catch (ClosedChannelException e) {
            throw new OperatorError("the daemon has not answered for " + REPLY_TIMEOUT.toSeconds() + " s; restart it");
        }
    }

    private static void closeUnchecked(SocketChannel channel) {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
