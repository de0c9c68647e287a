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
}
