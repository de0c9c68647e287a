package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import jolsrd.core.Numbering;
import jolsrd.core.RouterState;
import jolsrd.core.node.Parameters;
import jolsrd.message.Family;
import jolsrd.message.Prefix;
import jolsrd.message.SequenceNumber;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnduranceTest {
    private final Mesh mesh = new Mesh(Family.IPV4, 1);
    private final Map<Node, Parameters> nodes = new LinkedHashMap<>();

    private void startRing(int count, Parameters parameters) {
        for (int i = 0; i < count; i++) {
            nodes.put(mesh.add(parameters), parameters);
        }
        for (int i = 0; i < count; i++) {
            node(i).radio().connect(node((i + 1) % count).radio(), new Propagation(1, Duration.ofMillis(200)));
        }
        assertConvergesWithin(parameters.tcInterval().multipliedBy(6));
    }

    private Node node(int index) {
        return mesh.nodes().get(index);
    }

    private void assertConvergesWithin(Duration limit) {
        mesh.runUntil(() -> RoutingChecker.faults(nodes).isEmpty(), limit);
        assertThat(RoutingChecker.faults(nodes)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {-32768, -32767, -5000, -40, -3, 0, 5000, 32767})
    void aRestartWithAnySequenceNumbersConvergesAndNoMessageIsRelayedTwice(int jump) {
        startRing(8, Parameters.RFC_3626);
        mesh.run(Duration.ofSeconds(10));
        Map<String, Integer> timesRelayed = new HashMap<>();
        mesh.tap(broadcast -> broadcast.packet().messages().stream()
                .filter(message -> message.hopCount() > 0)
                .forEach(message -> timesRelayed.merge(
                        broadcast.sender().node().address() + " " + message.originator() + " " + message.sequence(),
                        1,
                        Integer::sum)));
        Numbering before = node(0).numbering();
        node(0).start(
                        Parameters.RFC_3626,
                        new Numbering(before.message().plus(jump), before.ansn().plus(jump)));
        // The other nodes can learn of this new neighbor only if they accept the restarted node's TCs.
        node(0).radio().connect(mesh.add(Parameters.RFC_3626).radio(), Propagation.CLEAN);
        nodes.put(node(8), Parameters.RFC_3626);
        assertConvergesWithin(Duration.ofSeconds(jump == -40 || jump == -3 ? 30 : 20));
        assertThat(timesRelayed.values()).containsOnly(1);
    }

    @Test
    void aNodeRejoinsAfterAnHourOfSuspend() {
        startRing(6, Parameters.RFC_3626);
        node(0).suspend();
        mesh.run(Duration.ofHours(1));
        assertThat(RoutingChecker.faults(nodes)).isEmpty();
        node(0).resume();
        assertThat(node(0).routes()).isEmpty();
        assertConvergesWithin(Duration.ofSeconds(20));
    }

    @Test
    void neighborsDropACleanlyStoppedNodeAtOnce() {
        startRing(3, Parameters.RFC_3626);
        node(0).stop();
        mesh.run(Duration.ofMillis(250));
        assertThat(node(1).state().neighbors())
                .filteredOn(RouterState.NeighborEntry::symmetric)
                .extracting(RouterState.NeighborEntry::address)
                .containsExactly(node(2).address());
    }

    /** The run lasts over 2^32 milliseconds, and every message and packet sequence number wraps. */
    @Test
    void routesStayCorrectForMonths() {
        startRing(
                6,
                Parameters.RFC_3626.toBuilder()
                        .helloInterval(Duration.ofSeconds(40))
                        .tcInterval(Duration.ofSeconds(100))
                        .build());
        for (int hour = 0; hour < (Seeds.isFullRun() ? 92 : 50) * 24; hour++) {
            mesh.run(Duration.ofHours(1));
            assertThat(RoutingChecker.faults(nodes)).as("hour %d", hour).isEmpty();
        }
    }

    /** Node 0 runs throughout. Each hour, another node restarts, or a new node joins for a minute and never returns. */
    @Test
    void aMonthOfRestartsAndTemporaryNodesLeavesCorrectRoutesAndLeaksNoMemory() throws IllegalAccessException {
        Parameters keyed = MeshKeyTest.KEY_REQUIRED.toBuilder()
                .helloInterval(Duration.ofSeconds(10))
                .tcInterval(Duration.ofSeconds(15))
                .build();
        startRing(5, keyed);
        Random random = new Random(1);
        List<Long> objectCounts = new ArrayList<>();
        long messages = 0;
        for (int hour = 0; hour < 31 * 24; hour++) {
            SequenceNumber before = node(0).numbering().message();
            if (hour % 2 == 0) {
                node(random.nextInt(1, 5))
                        .start(
                                keyed,
                                new Numbering(
                                        new SequenceNumber(65_500),
                                        new SequenceNumber(hour % 4 == 0 ? 65_534 : random.nextInt(1 << 16))));
            } else {
                Node temporaryNode = mesh.add(keyed.toBuilder()
                        .announced(Set.of(Prefix.parse("172.16." + hour / 256 + "." + hour % 256)))
                        .build());
                Radio host = node(random.nextInt(5)).radio();
                temporaryNode.addRadio().connect(host, Propagation.CLEAN);
                mesh.run(Duration.ofMinutes(1));
                assertThat(node(0).routes()).containsKey(Prefix.host(temporaryNode.address()));
                temporaryNode.crash();
                temporaryNode.radios().get(1).disconnect(host);
            }
            mesh.run(Duration.ofHours(1));
            assertThat(RoutingChecker.deliveryFaults(nodes)).as("hour %d", hour).isEmpty();
            messages += node(0).numbering().message().stepsSince(before);
            objectCounts.add(ObjectCounter.countReachableFrom(node(0).state()));
        }

        assertThat(messages).isGreaterThan(3L << 16);
        // If each temporary node left one tuple behind, the count would grow by over a thousand objects.
        assertThat(median(objectCounts.subList(objectCounts.size() - 100, objectCounts.size())))
                .isLessThan(median(objectCounts.subList(10, 110)) + 100);
    }

    private static long median(List<Long> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
