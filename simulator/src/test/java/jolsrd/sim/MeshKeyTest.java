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
    static final Parameters KEYED = Parameters.DEFAULTS.toBuilder()
            .authentication(new Authentication(1, true))
            .build();
    private static final Parameters ACCEPTING_ALL =
            KEYED.toBuilder().authentication(new Authentication(1, false)).build();

    private static void replay(Net net, List<Broadcast> recording, int to) {
        for (Broadcast each : recording) {
            net.node(to)
                    .handle(new Input.PacketArrived(
                            net.node(to).radio().local().id(),
                            each.sender().local().address(),
                            each.packet(),
                            Authenticity.AUTHENTIC));
            net.run(0.01);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.8})
    void aMeshFormsAndTakesBackARestartedNode(double delivery) {
        for (int seed = 0; seed < 5; seed++) {
            Net net = Net.field(seed, KEYED, delivery);
            net.routesWithin(delivery == 1 ? 2 : 20);
            net.run(30);
            net.node(3).start(KEYED, net.node(3).numbering());
            net.routesWithin(delivery == 1 ? 2 : 20);
            assertThat(net.sent)
                    .allMatch(each ->
                            each.packet().seal().isPresent() && each.packet().size() <= 1472);
        }
    }

    @Test
    void aRecordingChangesNothingWhoeverHasRestartedOrGone() {
        Net net = new Net(1, 3, KEYED).line(0, 1, 2);
        net.run(20);
        net.node(2).stop();
        net.run(1);
        net.node(1).stop();
        List<Broadcast> recording = List.copyOf(net.sent);
        net.node(1).start(KEYED, Numbering.random(new Random(1)));
        net.routesWithin(5);

        for (int restarting : List.of(2, 0, 1)) {
            if (restarting != 2) {
                net.node(restarting).start(KEYED, net.node(restarting).numbering());
                net.routesWithin(5);
            }
            for (Broadcast each : recording) {
                replay(net, List.of(each), 0);
                assertThat(net.node(0).routes())
                        .containsOnlyKeys(Prefix.host(net.node(1).address()));
            }
            assertThat(net.node(0).state().links()).hasSize(1);
            assertThat(net.node(0).state().problems()).isEmpty();
        }
    }

    @Test
    void aRecordingUnderTheCurrentIndexDoesNotKeepADeadNeighborAlive() {
        Net net = new Net(1, 2, KEYED).line(0, 1);
        net.run(20);
        net.node(1).crash();
        List<Broadcast> recording = List.copyOf(net.sent);

        for (int i = 0; i < 300; i++) {
            replay(net, recording, 0);
            net.run(0.5);
            assertThat(net.node(0).routes().isEmpty() || net.mesh.now().nanos() < 55e9)
                    .isTrue();
        }
    }

    @Test
    void aKeyIsAdoptedNodeByNodeWithNoRouteLost() {
        Net net = Net.field(1, Parameters.DEFAULTS, 1);
        net.run(10);
        for (Parameters step : List.of(ACCEPTING_ALL, KEYED)) {
            for (Node node : net.mesh.nodes()) {
                node.handle(new Input.Reconfigured(step));
                net.run(5);
                net.routesWithin(0);
            }
        }
        net.run(100);
        net.routesWithin(0);
        assertThat(net.mesh.nodes())
                .allMatch(node -> node.state().problems().isEmpty()
                        && node.state().links().stream().allMatch(link -> link.inbound() == 1));
    }

    @Test
    void aNodeWithoutTheKeyGetsNoRouteAndBothSidesSayWhy() {
        Net net = new Net(1, 1, KEYED);
        net.add(Parameters.DEFAULTS);
        net.line(0, 1).run(10);

        assertThat(net.mesh.nodes()).allMatch(node -> node.routes().isEmpty());
        assertThat(net.node(0).state().problems())
                .containsExactly(new Problem(Problem.Kind.NO_KEY, net.node(1).address()));
        assertThat(net.node(1).state().problems())
                .containsExactly(
                        new Problem(Problem.Kind.KEY_NEEDED, net.node(0).address()));
    }
}
