package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import jolsrd.core.Numbering;
import jolsrd.core.Problem;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.LqAlgorithm;
import jolsrd.core.node.Parameters;
import org.junit.jupiter.api.Test;

class ProblemTest {
    private static final Parameters LQ =
            Parameters.DEFAULTS.toBuilder().dialect(DialectName.OLSRD_LQ).build();

    private static void assertBothName(Problem.Kind kind, Parameters one, Parameters other) {
        Net net = new Net(1, 1, one);
        net.add(other);
        net.line(0, 1).run(10);
        assertThat(net.node(0).state().problems())
                .containsExactly(new Problem(kind, net.node(1).address()));
        assertThat(net.node(1).state().problems())
                .containsExactly(new Problem(kind, net.node(0).address()));
        assertThat(net.node(0).routes()).isEmpty();
    }

    @Test
    void anotherDialect() {
        assertBothName(Problem.Kind.OTHER_DIALECT, Parameters.DEFAULTS, LQ);
    }

    @Test
    void anotherQualityAlgorithm() {
        assertBothName(
                Problem.Kind.OTHER_ENCODING,
                LQ,
                LQ.toBuilder().lqAlgorithm(LqAlgorithm.ETX_FFETH).build());
    }

    @Test
    void aOneWayLinkUntilItIsMended() {
        Net net = new Net(1, 2, Parameters.DEFAULTS);
        net.node(1).radio().reach(net.node(0).radio(), Propagation.CLEAN);
        net.run(25);
        assertThat(net.node(0).state().problems())
                .containsExactly(new Problem(Problem.Kind.ONE_WAY, net.node(1).address()));
        net.line(0, 1).run(5);
        assertThat(net.node(0).state().problems()).isEmpty();
    }

    @Test
    void echoesRaiseNoAlarmEvenAfterRestarts() {
        Net net = Net.field(1, Parameters.DEFAULTS, 0.9);
        Random random = new Random(1);
        for (int round = 0; round < 40; round++) {
            net.run(random.nextDouble(8));
            net.node(random.nextInt(20)).start(Parameters.DEFAULTS, Numbering.random(random));
            assertThat(net.mesh.nodes())
                    .allSatisfy(node -> assertThat(node.state().problems()).isEmpty());
        }
    }
}
