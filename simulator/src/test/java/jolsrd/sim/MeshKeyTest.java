package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import jolsrd.core.Input;
import jolsrd.core.Numbering;
import jolsrd.core.Problem;
import jolsrd.core.node.Authentication;
import jolsrd.core.node.Parameters;
import jolsrd.message.Authenticity;
import jolsrd.message.Prefix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeshKeyTest {
    static final Parameters KEY_REQUIRED = Parameters.DEFAULTS.toBuilder()
            .authentication(new Authentication(1, true))
            .build();
    private static final Parameters KEY_OPTIONAL = KEY_REQUIRED.toBuilder()
            .authentication(new Authentication(1, false))
            .build();

    private static void replay(TestNetwork network, List<Broadcast> recording, int to) {
        for (Broadcast each : recording) {
            network.node(to)
                    .handle(new Input.PacketArrived(
                            network.node(to).radio().local().id(),
                            each.sender().local().address(),
                            each.packet(),
                            Authenticity.AUTHENTIC));
            network.run(0.01);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.8})
    void aMeshWithAKeyConvergesAndAcceptsARestartedNode(double delivery) {
        for (int seed = 0; seed < 5; seed++) {
            TestNetwork network = TestNetwork.randomMesh(seed, KEY_REQUIRED, delivery);
            network.assertRoutesWithin(delivery == 1 ? 2 : 20);
            network.run(30);
            network.node(3).start(KEY_REQUIRED, network.node(3).numbering());
            network.assertRoutesWithin(delivery == 1 ? 2 : 20);
            assertThat(network.sent)
                    .allMatch(each ->
                            each.packet().seal().isPresent() && each.packet().size() <= 1472);
        }
    }

    @Test
    void replayedPacketsChangeNothingWhicheverNodeHasRestartedOrStopped() {
        TestNetwork network = new TestNetwork(1, 3, KEY_REQUIRED).connectInLine(0, 1, 2);
        network.run(20);
        network.node(2).stop();
        network.run(1);
        network.node(1).stop();
        List<Broadcast> recording = List.copyOf(network.sent);
        network.node(1).start(KEY_REQUIRED, Numbering.random(new Random(1)));
        network.assertRoutesWithin(5);

        for (int restarting : List.of(2, 0, 1)) {
            if (restarting != 2) {
                network.node(restarting)
                        .start(KEY_REQUIRED, network.node(restarting).numbering());
                network.assertRoutesWithin(5);
            }
            for (Broadcast each : recording) {
                replay(network, List.of(each), 0);
                assertThat(network.node(0).routes())
                        .containsOnlyKeys(Prefix.host(network.node(1).address()));
            }
            assertThat(network.node(0).state().links()).hasSize(1);
            assertThat(network.node(0).state().problems()).isEmpty();
        }
    }

    @Test
    void replayedPacketsWithTheCurrentIndexDoNotKeepACrashedNeighborAlive() {
        TestNetwork network = new TestNetwork(1, 2, KEY_REQUIRED).connectInLine(0, 1);
        network.run(20);
        network.node(1).crash();
        List<Broadcast> recording = List.copyOf(network.sent);

        for (int i = 0; i < 300; i++) {
            replay(network, recording, 0);
            network.run(0.5);
            assertThat(network.node(0).routes().isEmpty() || network.mesh.now().nanos() < 55e9)
                    .isTrue();
        }
    }

    @Test
    void aKeyIsAdoptedNodeByNodeWithNoRouteLost() {
        TestNetwork network = TestNetwork.randomMesh(1, Parameters.DEFAULTS, 1);
        network.run(10);
        for (Parameters step : List.of(KEY_OPTIONAL, KEY_REQUIRED)) {
            for (Node node : network.mesh.nodes()) {
                node.handle(new Input.Reconfigured(step));
                network.run(5);
                network.assertRoutesWithin(0);
            }
        }
        network.run(100);
        network.assertRoutesWithin(0);
        assertThat(network.mesh.nodes())
                .allMatch(node -> node.state().problems().isEmpty()
                        && node.state().links().stream().allMatch(link -> link.inbound() == 1));
    }

    @Test
    void aNodeWithoutTheKeyGetsNoRouteAndBothSidesReportTheProblem() {
        TestNetwork network = new TestNetwork(1, 1, KEY_REQUIRED);
        network.add(Parameters.DEFAULTS);
        network.connectInLine(0, 1).run(10);

        assertThat(network.mesh.nodes()).allMatch(node -> node.routes().isEmpty());
        assertThat(network.node(0).state().problems())
                .containsExactly(
                        new Problem(Problem.Kind.NO_KEY, network.node(1).address()));
        assertThat(network.node(1).state().problems())
                .containsExactly(
                        new Problem(Problem.Kind.KEY_NEEDED, network.node(0).address()));
    }
}
