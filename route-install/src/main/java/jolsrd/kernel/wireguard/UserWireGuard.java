package jolsrd.kernel.wireguard;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.UnixDomainSocketAddress;
import java.net.UnknownHostException;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jolsrd.kernel.Programs;
import jolsrd.kernel.Threads;
import org.jspecify.annotations.Nullable;

/** Runs wireguard-go as a child process, and configures it over its control socket (wireguard.com/xplatform). */
public final class UserWireGuard implements WireGuard {
    private static final Path SOCKET_DIRECTORY = Path.of("/var/run/wireguard");
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final Pattern ENDPOINT =
            Pattern.compile("(?:([0-9]{1,3}(?:\\.[0-9]{1,3}){3})|\\[([0-9a-f.]*:[0-9a-f:.]*)(?:%.*)?]):([0-9]{1,5})");

    private final Path socket;
    private final Process process;
    private volatile String lastOutput = "";

    UserWireGuard(String name) throws IOException {
        Path program = Programs.find("wireguard-go")
                .or(() -> Programs.find("wireguard"))
                .orElseThrow(() ->
                        new IOException("there is no WireGuard; load the kernel's module, or install wireguard-go"));
        socket = socketOf(name);
        ProcessBuilder builder = new ProcessBuilder(program.toString(), "--foreground", name).redirectErrorStream(true);
        builder.environment().putAll(Map.of("WG_PROCESS_FOREGROUND", "1", "LOG_LEVEL", "error"));
        builder.environment().remove("NOTIFY_SOCKET");
        process = builder.start();
        CompletableFuture<Void> output = CompletableFuture.runAsync(
                () -> process.inputReader(StandardCharsets.UTF_8).lines().forEach(line -> lastOutput = line),
                task -> Threads.start("wireguard-go", task));
        if (!await(() -> Files.exists(socket) || output.isDone(), TIMEOUT) || output.isDone()) {
            close();
            throw new IOException(
                    "wireguard-go did not start; it needs /dev/net/tun and " + SOCKET_DIRECTORY + ": " + lastOutput);
        }
    }

    private static Path socketOf(String name) {
        return SOCKET_DIRECTORY.resolve(name + ".sock");
    }

    /**
     * Makes sure that the control socket of an earlier run is gone. An orphaned wireguard-go exits when its device is
     * removed, and deletes the socket as it does so. We wait for that, because it could otherwise delete our new
     * socket.
     */
    static void removeLeftoverSocket(String name, boolean wasRunning) throws IOException {
        if (!await(() -> !Files.exists(socketOf(name)), wasRunning ? TIMEOUT : Duration.ZERO)) {
            Files.deleteIfExists(socketOf(name));
        }
    }

    private static boolean await(BooleanSupplier condition, Duration timeout) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean() && System.nanoTime() - start < timeout.toNanos()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        return condition.getAsBoolean();
    }

    @Override
    public String implementation() {
        return "wireguard-go";
    }

    @Override
    public void configure(String privateKey, int port, int mark) throws IOException {
        sendRequest(
                "let WireGuard listen on UDP port " + port,
                "set=1\nprivate_key=" + privateKey + "\nfwmark=" + mark + "\nlisten_port=" + port + "\n");
    }

    @Override
    public void set(Peer peer) throws IOException {
        StringBuilder request = new StringBuilder(
                "set=1\npublic_key=" + peer.publicKey() + "\npreshared_key=" + peer.presharedKey() + "\n");
        if (peer.endpoint() != null) {
            String host = peer.endpoint().getAddress().getHostAddress();
            request.append("endpoint=" + (host.contains(":") ? "[" + host + "]" : host) + ":"
                    + peer.endpoint().getPort() + "\n");
        }
        if (peer.address() != null) {
            request.append("allowed_ip=" + peer.address().getHostAddress() + "/"
                    + peer.address().getAddress().length * Byte.SIZE + "\n");
        }
        sendRequest(
                "change a WireGuard peer", request + "persistent_keepalive_interval=" + peer.keepaliveSeconds() + "\n");
    }

    @Override
    public void remove(String publicKey) throws IOException {
        sendRequest("remove a WireGuard peer", "set=1\npublic_key=" + publicKey + "\nremove=true\n");
    }

    @Override
    public Map<String, Status> peers() throws IOException {
        return parse(sendRequest("list WireGuard's peers", "get=1\n"));
    }

    public static Map<String, Status> parse(List<String> reply) {
        Map<String, Map<String, String>> peers = new HashMap<>();
        Map<String, String> current = new HashMap<>();
        for (String line : reply) {
            String[] pair = line.split("=", 2);
            if (pair.length == 2 && pair[0].equals("public_key")) {
                current = new HashMap<>();
                peers.put(pair[1], current);
            } else if (pair.length == 2) {
                current.put(pair[0], pair[1]);
            }
        }
        Map<String, Status> statuses = new HashMap<>();
        peers.forEach((key, peer) -> statuses.put(
                key,
                new Status(
                        parseEndpoint(peer.getOrDefault("endpoint", "")),
                        parseNumber(peer, "last_handshake_time_sec") != 0,
                        parseNumber(peer, "rx_bytes"),
                        parseNumber(peer, "tx_bytes"))));
        return statuses;
    }

    private static long parseNumber(Map<String, String> peer, String name) {
        String text = peer.getOrDefault(name, "");
        return text.matches("[0-9]{1,18}") ? Long.parseLong(text) : 0;
    }

    /**
     * Parses an endpoint, or returns null if it is invalid. The address is put in brackets, so that the JDK treats it
     * as an IPv6 literal and never makes a DNS query.
     */
    private static @Nullable InetSocketAddress parseEndpoint(String text) {
        Matcher parts = ENDPOINT.matcher(text);
        try {
            return !parts.matches()
                    ? null
                    : new InetSocketAddress(
                            InetAddress.getByName(
                                    "[" + (parts.group(1) != null ? "::ffff:" + parts.group(1) : parts.group(2)) + "]"),
                            Integer.parseInt(parts.group(3)));
        } catch (UnknownHostException | IllegalArgumentException e) {
            return null;
        }
    }

    /**
     * Sends a request and returns the reply. If wireguard-go does not answer in time it is killed, which also ends the
     * wait.
     *
     * @param action the words that follow "cannot" in the error message
     */
    @SuppressWarnings("FutureReturnValueIgnored") // the callback cannot fail
    private List<String> sendRequest(String action, String request) throws IOException {
        CompletableFuture<Boolean> answered =
                new CompletableFuture<Boolean>().completeOnTimeout(false, TIMEOUT.toSeconds(), TimeUnit.SECONDS);
        answered.thenAccept(inTime -> {
            if (!inTime) {
                process.destroyForcibly();
            }
        });
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
            channel.write(StandardCharsets.UTF_8.encode(request + "\n"));
            List<String> reply = new BufferedReader(Channels.newReader(channel, StandardCharsets.UTF_8))
                    .lines()
                    .takeWhile(line -> !line.isEmpty())
                    .toList();
            if (!reply.contains("errno=0")) {
                throw new IOException("cannot " + action + ": wireguard-go says: " + lastOutput);
            }
            return reply;
        } catch (SocketException | UncheckedIOException e) {
            throw new IOException("wireguard-go has ended", e);
        } finally {
            answered.complete(true);
        }
    }

    @Override
    public void close() throws IOException {
        process.destroyForcibly().onExit().join();
        Files.deleteIfExists(socket);
    }
}
