package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.core.Limit;
import jolsrd.daemon.report.Fields;
import jolsrd.message.Companion;
import jolsrd.message.Family;
import jolsrd.message.Hna;
import jolsrd.message.Message;
import jolsrd.message.Mid;
import jolsrd.message.NeighborType;
import jolsrd.message.Prefix;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import jolsrd.message.Tlvs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * Node 1 has a real mesh through 2 and 3. The test plays its other neighbors. A full heap would end the daemon. The
 * daemon needs a whole core here: on a share of one, collecting such a heap outlasts a link's validity.
 */
@Isolated
class FloodIT {

    private static final SequenceNumber ANSN = new SequenceNumber(1);

    @RegisterExtension
    final Testbed bed = new Testbed();

    @BeforeEach
    void form() throws Exception {
        bed.line(3, 2, 1, 8);
        for (int n = 1; n <= 3; n++) {
            bed.start(n, "hello-interval=2s", "tc-interval=5s", n == 1 ? "timers=adaptive" : "timers=fixed");
        }
        bed.awaitPing(3, "10.0.0.1");
    }

    private final List<SocketChannel> stalled = new ArrayList<>();

    @AfterEach
    void hangUp() throws IOException {
        for (SocketChannel client : stalled) {
            client.close();
        }
    }

    /** A client asks for the largest table, and never reads it. */
    private void stall() throws IOException {
        SocketChannel client =
                SocketChannel.open(UnixDomainSocketAddress.of(bed.machine(1).controlSocket()));
        stalled.add(client);
        client.write(StandardCharsets.UTF_8.encode("show topology json\n"));
    }

    private long limit(String name, Family family, String column) throws IOException {
        Matcher row = Pattern.compile(
                        "'" + name + "','family':'" + Fields.nameOf(family) + "'[^}]*'" + column + "':(\\d+)")
                .matcher(bed.show(1, "limits"));
        assertThat(row.find()).isTrue();
        return Long.parseLong(row.group(1));
    }

    @Test
    void garbageAndAMillionInventedOriginatorsDisturbNothing() throws Exception {
        try (HelloWatch hellos = new HelloWatch(bed, 8);
                ScriptedNeighbor liar = new ScriptedNeighbor(bed, 8, Family.IPV4)) {
            assertThat(bed.pingsLostDuring(3, "10.0.0.1", () -> {
                        Random random = new Random(1);
                        for (int i = 0; i < 5000; i++) {
                            byte[] garbage = new byte[random.nextInt(8, 1400)];
                            random.nextBytes(garbage);
                            liar.send(
                                    i % 2 == 0
                                            ? garbage
                                            : ByteBuffer.wrap(garbage)
                                                    .putChar(0, (char) garbage.length)
                                                    .putChar(6, (char) (garbage.length - 4))
                                                    .array());
                        }
                        for (int first = 0; first < 1_000_000; first += 10_000) {
                            stall();
                            liar.greet(NeighborType.MPR, List.of());
                            liar.send(liar.invented(first, 10_000).stream()
                                    .map(each -> liar.message(each, new Tc(ANSN, List.of(liar.address))))
                                    .toList());
                        }
                    }))
                    .isEmpty();
            hellos.assertOnTime();
        }
        assertThat(limit("nodes", Family.IPV4, "refused")).isGreaterThan(500_000);
        assertThat(bed.log(1)).containsOnlyOnce("the limit on nodes").doesNotContain("10.0.0.2 is lost");
    }

    @Test
    void everyTableOfBothFamiliesIsFullAtOnceWhileClientsStall() throws Exception {
        for (Family family : Family.values()) {
            fill(family);
        }
        for (int i = 0; i < 100; i++) {
            stall();
            if (i >= 98) {
                stalled.get(i).read(ByteBuffer.allocate(1));
            }
        }
        assertThat(bed.jolsrd(1, "show", "topology").output().lines().count())
                .isGreaterThan(2L * Limit.TOPOLOGY.most());
        assertThat(bed.log(2)).doesNotContain("is lost");
        bed.awaitPing(3, "10.0.0.1", "fd00::1");
        System.out.print(bed.sh(1, "grep VmHWM /proc/" + bed.number(1, "pid") + "/status"));
    }

    /** With nodes that all have paths, so that no sweep helps, and that all claim to be of our kind. */
    private void fill(Family family) throws Exception {
        int nodes = Limit.NODES.most() - 100;
        for (int n = 4; n < 8; n++) {
            bed.line(1, n);
        }
        try (ScriptedNeighbor liar = new ScriptedNeighbor(bed, 8, family)) {
            await(() -> {
                for (int n = 4; n <= 8; n++) {
                    try (ScriptedNeighbor each = new ScriptedNeighbor(bed, n, family)) {
                        each.greet(NeighborType.SYMMETRIC, each.invented(0, nodes));
                    }
                    awaitRead(family);
                }
                for (int n = 0; n < nodes; n += 100) {
                    liar.send(messagesOf(liar, n, nodes));
                    if (n % 200 == 0) {
                        awaitRead(family);
                    }
                }
                for (String table : List.of("two_hop", "topology", "aliases", "networks", "archive_bytes")) {
                    assertThat(limit(table, family, "refused")).as(table).isPositive();
                }
            });
        }
    }

    /** On a busy machine the daemon's socket would overflow, and no table would fill. */
    private void awaitRead(Family family) throws Exception {
        String sockets = "ss --udp --all --numeric --no-header -" + (family == Family.IPV4 ? 4 : 6) + " sport = :698";
        await(() -> assertThat(bed.sh(1, sockets).lines()).isNotEmpty().allMatch(line -> line.matches("\\S+ +0 .*")));
    }

    private static List<Message> messagesOf(ScriptedNeighbor liar, int first, int nodes) {
        Tlvs.Builder values = new Tlvs.Builder();
        values.add(1, 1).put((byte) 1);
        values.add(5, 2).putChar('e');
        values.add(6, 1).put((byte) 3);
        return IntStream.range(first, first + 100)
                .boxed()
                .flatMap(n -> {
                    Tc tc = new Tc(ANSN, liar.invented((n + 1) % (nodes - 11), 11));
                    return Stream.of(
                                    tc,
                                    Companion.of(tc, values.build()),
                                    new Mid(liar.invented(100_000 + 2 * n, 2)),
                                    Hna.of(liar.invented(200_000 + 2 * n, 2).stream()
                                            .map(Prefix::host)
                                            .toList()))
                            .map(body -> liar.message(liar.invented(n, 1).get(0), body));
                })
                .toList();
    }
}
