package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import jolsrd.core.node.Parameters;
import jolsrd.message.Tc;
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
}
