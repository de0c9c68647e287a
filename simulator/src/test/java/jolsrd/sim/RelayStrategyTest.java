package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import jolsrd.core.RouterState;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Relays;
import jolsrd.message.Address;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RelayStrategyTest {
    private static List<Integer> relaysOf(Net net, int n) {
        List<Address> all = net.mesh.nodes().stream().map(Node::address).toList();
        return net.node(n).state().neighbors().stream()
                .filter(RouterState.NeighborEntry::mpr)
                .map(each -> all.indexOf(each.address()))
                .toList();
    }

    private static Net diamond(Relays relays) {
        return new Net(1, 6, Parameters.RFC_3626.toBuilder().relays(relays).build()).line(0, 1, 3, 2, 0);
    }

    @ParameterizedTest
    @EnumSource(value = Relays.class, names = "MOBILITY.*", mode = EnumSource.Mode.MATCH_ALL)
    void theCalmRelayIsChosenAndAStillMeshFallsBackToTheStandard(Relays relays) {
        Net net = diamond(relays);
        net.run(60);
        assertThat(relaysOf(net, 0)).containsExactly(1);
        // Two nodes that keep passing by, and that node 0 hears too.
        net.line(4, 0, 5);
        for (int round = 0; round < 6; round++) {
            net.connect(1, 4 + round % 2, 1);
            net.cut(1, 5 - round % 2);
            net.run(8);
        }
        assertThat(relaysOf(net, 0)).containsExactly(2);
    }

    @ParameterizedTest
    @CsvSource({"STANDARD, 1", "SHARED, 2"})
    void aTieGoesToTheRelayThatOthersNeedAnyway(Relays relays, int chosen) {
        Net net = diamond(relays).line(2, 4, 0).line(2, 5, 0);
        net.run(60);
        assertThat(relaysOf(net, 0)).containsExactly(chosen);
    }
}
