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
    private static List<Integer> relaysOf(TestNetwork network, int n) {
        List<Address> all = network.mesh.nodes().stream().map(Node::address).toList();
        return network.node(n).state().neighbors().stream()
                .filter(RouterState.NeighborEntry::mpr)
                .map(each -> all.indexOf(each.address()))
                .toList();
    }

    private static TestNetwork diamond(Relays relays) {
        return new TestNetwork(
                        1, 6, Parameters.RFC_3626.toBuilder().relays(relays).build())
                .connectInLine(0, 1, 3, 2, 0);
    }

    @ParameterizedTest
    @EnumSource(value = Relays.class, names = "MOBILITY.*", mode = EnumSource.Mode.MATCH_ALL)
    void theLeastMobileRelayIsChosenAndAStationaryMeshUsesTheStandardChoice(Relays relays) {
        TestNetwork network = diamond(relays);
        network.run(60);
        assertThat(relaysOf(network, 0)).containsExactly(1);
        // Nodes 4 and 5 take turns as neighbors of node 1, which makes node 1 look mobile. Node 0 always hears both.
        network.connectInLine(4, 0, 5);
        for (int round = 0; round < 6; round++) {
            network.connect(1, 4 + round % 2, 1);
            network.cut(1, 5 - round % 2);
            network.run(8);
        }
        assertThat(relaysOf(network, 0)).containsExactly(2);
    }

    @ParameterizedTest
    @CsvSource({"STANDARD, 1", "SHARED, 2"})
    void aTieGoesToTheRelayThatOthersNeedAnyway(Relays relays, int chosen) {
        TestNetwork network = diamond(relays).connectInLine(2, 4, 0).connectInLine(2, 5, 0);
        network.run(60);
        assertThat(relaysOf(network, 0)).containsExactly(chosen);
    }
}
