package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import jolsrd.core.Numbering;
import jolsrd.core.Problem;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.LqAlgorithm;
import jolsrd.core.node.Parameters;
import org.junit.jupiter.api.Test;

class ProblemReportTest {
    private static final Parameters LQ =
            Parameters.DEFAULTS.toBuilder().dialect(DialectName.OLSRD_LQ).build();

    private static void assertBothNodesReport(Problem.Kind kind, Parameters one, Parameters other) {
        TestNetwork network = new TestNetwork(1, 1, one);
        network.add(other);
        network.connectInLine(0, 1).run(10);
        assertThat(network.node(0).state().problems())
                .containsExactly(new Problem(kind, network.node(1).address()));
        assertThat(network.node(1).state().problems())
                .containsExactly(new Problem(kind, network.node(0).address()));
        assertThat(network.node(0).routes()).isEmpty();
    }

    @Test
    void bothNodesReportDifferentDialects() {
        assertBothNodesReport(Problem.Kind.OTHER_DIALECT, Parameters.DEFAULTS, LQ);
    }

    @Test
    void bothNodesReportDifferentLinkQualityAlgorithms() {
        assertBothNodesReport(
                Problem.Kind.OTHER_ENCODING,
                LQ,
                LQ.toBuilder().lqAlgorithm(LqAlgorithm.ETX_FFETH).build());
    }

    @Test
    void aOneWayLinkIsReportedUntilItBecomesSymmetric() {
        TestNetwork network = new TestNetwork(1, 2, Parameters.DEFAULTS);
        network.node(1).radio().reach(network.node(0).radio(), Propagation.CLEAN);
        network.run(25);
        assertThat(network.node(0).state().problems())
                .containsExactly(
                        new Problem(Problem.Kind.ONE_WAY, network.node(1).address()));
        network.connectInLine(0, 1).run(5);
        assertThat(network.node(0).state().problems()).isEmpty();
    }

    @Test
    void aNodesOwnRelayedMessagesAreNotReportedAsAProblemEvenAfterRestarts() {
        TestNetwork network = TestNetwork.randomMesh(1, Parameters.DEFAULTS, 0.9);
        Random random = new Random(1);
        for (int round = 0; round < 40; round++) {
            network.run(random.nextDouble(8));
            network.node(random.nextInt(20)).start(Parameters.DEFAULTS, Numbering.random(random));
            assertThat(network.mesh.nodes())
                    .allSatisfy(node -> assertThat(node.state().problems()).isEmpty());
        }
    }
}
