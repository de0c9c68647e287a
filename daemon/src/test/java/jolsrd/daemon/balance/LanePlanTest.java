package jolsrd.daemon.balance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import jolsrd.core.Exits;
import jolsrd.kernel.host.Lanes;
import jolsrd.message.Address;
import org.junit.jupiter.api.Test;

class LanePlanTest {
    private static List<Address> gateways(int... numbers) {
        return IntStream.of(numbers).mapToObj(n -> Address.parse("10.0.0." + n)).toList();
    }

    @Test
    void aGatewayKeepsItsLaneWhileOthersComeAndGo() {
        LanePlan first = LanePlan.NONE.following(new Exits(gateways(1, 9), gateways(9)));
        LanePlan second = first.following(new Exits(gateways(2, 9), gateways(5, 9)));
        assertThat(second.chosenLane()).isEqualTo(first.chosenLane()).hasValue(2);
        assertThat(second.gateways().values()).containsExactlyInAnyOrderElementsOf(gateways(2, 9));
    }

    @Test
    void aNinthGatewayGetsALaneWhenChosenButNotThatOfTheLastChoice() {
        List<Address> nine = gateways(IntStream.rangeClosed(1, 9).toArray());
        LanePlan plan = LanePlan.NONE.following(new Exits(nine, gateways(1))).following(new Exits(nine, gateways(9)));
        assertThat(plan.gateways().values()).hasSize(Lanes.COUNT).containsAll(gateways(1, 9));
    }
}
