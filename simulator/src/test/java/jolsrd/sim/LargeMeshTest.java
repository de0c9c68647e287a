package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import jolsrd.core.Numbering;
import jolsrd.core.node.Parameters;
import jolsrd.message.Tc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests how adaptive timers spread the topology of a mesh that is too large for one packet. */
class LargeMeshTest {
    private static final int TREE_NODES = 100;

    static LongStream seeds() {
        return Seeds.upTo(3);
    }

    /** Returns a tree in which each node has up to four children, and some further nodes that have no links yet. */
    private static TestNetwork tree(long seed, int unconnectedNodes) {
        TestNetwork network = new TestNetwork(seed, TREE_NODES + unconnectedNodes, Parameters.DEFAULTS);
        for (int node = 1; node < TREE_NODES; node++) {
            network.connect(node, (node - 1) / 4, 1);
        }
        return network;
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void nodesThatStartTogetherDoNotRepeatTheirTcs(long seed) {
        TestNetwork network = tree(seed, 0);

        network.run(2);

        network.assertRoutesWithin(0);
        assertThat(network.messages().filter(message -> message.body() instanceof Tc && message.hopCount() == 0))
                .hasSizeLessThan(TREE_NODES * 3 / 2);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void minorNewsSharesFramesDuringAStorm(long seed) {
        TestNetwork network = tree(seed, 0);
        // The costs of lossy links are corrected some seconds after the start, which is minor news at both ends.
        for (int leaf = 26; leaf + 37 < TREE_NODES; leaf++) {
            network.connect(leaf, leaf + 37, 0.7);
        }
        network.run(2);
        network.sent.clear();

        network.run(10);

        double tcsPerFrame = network.sent.stream()
                .mapToLong(sent -> sent.packet().messages().stream()
                        .filter(message -> message.body() instanceof Tc)
                        .count())
                .filter(tcs -> tcs > 0)
                .average()
                .orElseThrow();
        assertThat(tcsPerFrame).isGreaterThan(2);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aNodeThatHasSpentItsAirtimeBudgetStillHandsOverTheTopology(long seed) {
        int restarting = TREE_NODES;
        int newcomer = TREE_NODES + 1;
        TestNetwork network = tree(seed, 2).connectInLine(0, restarting);
        network.run(30);
        restartTwiceASecond(network, restarting, 30);

        network.connect(0, newcomer, 1);
        restartTwiceASecond(network, restarting, 10);

        assertThat(IntStream.range(0, TREE_NODES)).allMatch(node -> network.nextHop(newcomer, node) == 0);
    }

    private static void restartTwiceASecond(TestNetwork network, int index, int seconds) {
        Node node = network.node(index);
        for (int restart = 0; restart < 2 * seconds; restart++) {
            Numbering last = node.numbering();
            node.stop();
            network.run(0.25);
            node.start(Parameters.DEFAULTS, last);
            network.run(0.25);
        }
    }

    @Test
    void aSmallPartBehindAWeakLinkIsSoonKnownToTheRest() {
        double meanSeconds = Seeds.upTo(10)
                .map(seed -> timeUntilSmallPartIsKnown(seed).toSeconds())
                .average()
                .orElseThrow();

        assertThat(meanSeconds).isLessThan(10);
    }

    /** The time counts from when the weak link is up, which alone may take tens of seconds. */
    private static Duration timeUntilSmallPartIsKnown(long seed) {
        int leaf = TREE_NODES - 1;
        int first = TREE_NODES;
        TestNetwork network = tree(seed, 3).connectInLine(first, first + 1, first + 2);
        network.run(30);
        network.connect(leaf, first, 0.2);
        Duration limit = Duration.ofMinutes(2);
        network.mesh
                .runUntil(() -> network.nextHop(leaf, first) == first && network.nextHop(first, leaf) == leaf, limit)
                .orElseThrow();
        return network.mesh
                .runUntil(() -> network.nextHop(0, first + 2) >= 0, limit)
                .orElseThrow();
    }
}
