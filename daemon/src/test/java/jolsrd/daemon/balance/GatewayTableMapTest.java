package jolsrd.daemon.balance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import jolsrd.core.Exits;
import jolsrd.message.Address;
import org.junit.jupiter.api.Test;

class GatewayTableMapTest {
    private static List<Address> gateways(int... numbers) {
        return IntStream.of(numbers).mapToObj(n -> Address.parse("10.0.0." + n)).toList();
    }

    @Test
    void aGatewayKeepsItsLaneWhileOthersComeAndGo() {
        GatewayTableMap tableMap = new GatewayTableMap(Map.of(5, gateways(9).get(0)), List.of())
                .updatedFor(new Exits(gateways(1), gateways(1)), gateways(9))
                .updatedFor(new Exits(gateways(2, 9), gateways(5, 9)), List.of());
        assertThat(tableMap.chosenLane()).hasValue(5);
        assertThat(tableMap.gateways()).containsOnlyKeys(5);
    }

    @Test
    void aNinthGatewayTakesTheLaneOfTheOneChosenLongestAgo() {
        List<Address> nine = gateways(IntStream.rangeClosed(1, 9).toArray());
        GatewayTableMap tableMap = GatewayTableMap.NONE;
        for (int chosen : List.of(1, 2, 3, 4, 5, 6, 7, 8, 1, 9)) {
            tableMap = tableMap.updatedFor(new Exits(nine, gateways(chosen)), List.of());
        }
        assertThat(tableMap.gateways().values()).containsExactlyInAnyOrderElementsOf(gateways(1, 3, 4, 5, 6, 7, 8, 9));
        assertThat(tableMap.chosenLane()).hasValue(1);
    }
}
