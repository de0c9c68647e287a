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
 * Floods node 1 from scripted neighbors, while it is in a real mesh with nodes 2 and 3. A full heap would end the
 * daemon. The test runs alone because the daemon needs a whole core: with less, garbage collection takes longer than a
 * link is valid.
 */
@Isolated
class FloodIT {

    private static final SequenceNumber ANSN = new SequenceNumber(1);

    @RegisterExtension
    final Testbed bed = new Testbed();

    @BeforeEach
    void startMesh() throws Exception {
        bed.connectInLine(3, 2, 1, 8);
        for (int n = 1; n <= 3; n++) {
            bed.start(n, "hello-interval=2s", "tc-interval=5s", n == 1 ? "timers=adaptive" : "timers=fixed");
        }
        bed.awaitPing(3, "10.0.0.1");
    }

    private final List<SocketChannel> stalled = new ArrayList<>();

    @AfterEach
    void closeStalledClients() throws IOException {
        for (SocketChannel client : stalled) {
            client.close();
        }
    }

    /** A client asks for the largest table, and never reads it. */
    private void addStalledClient() throws IOException {
        SocketChannel client =
                SocketChannel.open(UnixDomainSocketAddress.of(bed.machine(1).controlSocket()));
        stalled.add(client);
        client.write(StandardCharsets.UTF_8.encode("show topology json\n"));
    }

    private long limitValue(String name, Family family, String column) throws IOException {
        Matcher row = Pattern.compile(
                        "'" + name + "','family':'" + Fields.nameOf(family) + "'[^}]*'" + column + "':(\\d+)")
                .matcher(bed.show(1, "limits"));
        assertThat(row.find()).isTrue();
        return Long.parseLong(row.group(1));
    }

    @Test
    void garbageAndAMillionInventedOriginatorsDisturbNothing() throws Exception {
        try (HelloMonitor hellos = new HelloMonitor(bed, 8);
                ScriptedNeighbor flooder = new ScriptedNeighbor(bed, 8, Family.IPV4)) {
            assertThat(bed.pingsLostDuring(3, "10.0.0.1", () -> {
                        Random random = new Random(1);
                        for (int i = 0; i < 5000; i++) {
                            byte[] garbage = new byte[random.nextInt(8, 1400)];
                            random.nextBytes(garbage);
                            flooder.send(
                                    i % 2 == 0
                                            ? garbage
                                            : ByteBuffer.wrap(garbage)
                                                    .putChar(0, (char) garbage.length)
                                                    .putChar(6, (char) (garbage.length - 4))
                                                    .array());
                        }
                        for (int first = 0; first < 1_000_000; first += 10_000) {
                            addStalledClient();
                            flooder.sendHello(NeighborType.MPR, List.of());
                            flooder.send(flooder.fakeAddresses(first, 10_000).stream()
                                    .map(each -> flooder.message(each, new Tc(ANSN, List.of(flooder.address))))
                                    .toList());
                        }
                    }))
                    .isEmpty();
            hellos.assertOnTime();
        }
        assertThat(limitValue("nodes", Family.IPV4, "refused")).isGreaterThan(500_000);
        assertThat(bed.log(1)).containsOnlyOnce("the limit on nodes").doesNotContain("10.0.0.2 is lost");
    }

    @Test
    void everyTableOfBothFamiliesIsFullAtOnceWhileClientsStall() throws Exception {
        for (Family family : Family.values()) {
            fillAllTables(family);
        }
        for (int i = 0; i < 100; i++) {
            addStalledClient();
            if (i >= 98) {
                stalled.get(i).read(ByteBuffer.allocate(1));
            }
        }
        assertThat(bed.jolsrd(1, "show", "topology").output().lines().count())
                .isGreaterThan(2L * Limit.TOPOLOGY.most());
        assertThat(bed.log(2)).doesNotContain("is lost");
        bed.awaitPing(3, "10.0.0.1", "fd00::1");
        System.out.print(bed.sh(1, "grep VmHWM /proc/" + bed.statusNumber(1, "pid") + "/status"));
    }

    /**
     * Fills the tables with nodes that are all reachable, so that none can be evicted, and that all send jolsrd's
     * companions.
     */
    private void fillAllTables(Family family) throws Exception {
        int nodes = Limit.NODES.most() - 100;
        for (int n = 4; n < 8; n++) {
            bed.connectInLine(1, n);
        }
        try (ScriptedNeighbor flooder = new ScriptedNeighbor(bed, 8, family)) {
            await(() -> {
                for (int n = 4; n <= 8; n++) {
                    try (ScriptedNeighbor each = new ScriptedNeighbor(bed, n, family)) {
                        each.sendHello(NeighborType.SYMMETRIC, each.fakeAddresses(0, nodes));
                    }
                    awaitEmptyReceiveQueue(family);
                }
                for (int n = 0; n < nodes; n += 100) {
                    flooder.send(messagesOf(flooder, n, nodes));
                    if (n % 200 == 0) {
                        awaitEmptyReceiveQueue(family);
                    }
                }
                for (String table : List.of("two_hop", "topology", "aliases", "networks", "archive_bytes")) {
                    assertThat(limitValue(table, family, "refused")).as(table).isPositive();
                }
            });
        }
    }

    /**
     * Waits until the daemon has read all packets. On a busy machine its socket would otherwise overflow, and no table
     * would fill.
     */
    private void awaitEmptyReceiveQueue(Family family) throws Exception {
        String sockets = "ss --udp --all --numeric --no-header -" + (family == Family.IPV4 ? 4 : 6) + " sport = :698";
        await(() -> assertThat(bed.sh(1, sockets).lines()).isNotEmpty().allMatch(line -> line.matches("\\S+ +0 .*")));
    }

    private static List<Message> messagesOf(ScriptedNeighbor flooder, int first, int nodes) {
        Tlvs.Builder values = new Tlvs.Builder();
        values.add(1, 1).put((byte) 1);
        values.add(5, 2).putChar('e');
        values.add(6, 1).put((byte) 3);
        return IntStream.range(first, first + 100)
                .boxed()
                .flatMap(n -> {
                    Tc tc = new Tc(ANSN, flooder.fakeAddresses((n + 1) % (nodes - 11), 11));
                    return Stream.of(
                                    tc,
                                    Companion.of(tc, values.build()),
                                    new Mid(flooder.fakeAddresses(100_000 + 2 * n, 2)),
                                    Hna.of(flooder.fakeAddresses(200_000 + 2 * n, 2).stream()
                                            .map(Prefix::host)
                                            .toList()))
                            .map(body ->
                                    flooder.message(flooder.fakeAddresses(n, 1).get(0), body));
                })
                .toList();
    }
}
