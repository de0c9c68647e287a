package jolsrd.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import jolsrd.message.Address;
import jolsrd.message.Prefix;
import org.junit.jupiter.api.Test;

class RouteChangeTest {
    @Test
    void theLastChangeForADestinationWins() {
        Address neighbor = Address.parse("10.0.0.2");
        Prefix destination = Prefix.host(neighbor);
        RouteChange put = new RouteChange.Put(new Route(destination, neighbor, new InterfaceId(1), 1, Cost.ONE_HOP));
        RouteChange remove = new RouteChange.Remove(destination);

        assertThat(RouteChange.lastOfEach(List.of(put, remove))).containsExactly(remove);
        assertThat(RouteChange.lastOfEach(List.of(remove, put))).containsExactly(put);
    }
}
