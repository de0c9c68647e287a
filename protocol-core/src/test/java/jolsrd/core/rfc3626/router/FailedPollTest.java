package jolsrd.core.rfc3626.router;

import static jolsrd.core.rfc3626.router.RouterFixture.SYMMETRIC;
import static jolsrd.core.rfc3626.router.RouterFixture.WLAN;
import static jolsrd.core.rfc3626.router.RouterFixture.block;
import static jolsrd.core.rfc3626.router.RouterFixture.hello;
import static jolsrd.core.rfc3626.router.RouterFixture.message;
import static jolsrd.core.rfc3626.router.RouterFixture.node;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.time.Duration;
import java.util.List;
import java.util.random.RandomGenerator;
import jolsrd.core.Input;
import jolsrd.core.Numbering;
import jolsrd.core.RouteChange;
import jolsrd.core.Router;
import jolsrd.core.Routers;
import jolsrd.core.node.Parameters;
import jolsrd.core.time.Time;
import jolsrd.message.Packet;
import jolsrd.message.SequenceNumber;
import org.junit.jupiter.api.Test;

class FailedPollTest {
    private boolean failing;

    @Test
    void routeChangesOfAPollThatThrowsAreReturnedByTheNextPoll() {
        // Sending draws a random jitter, so this makes the poll fail after it has updated the routing table.
        RandomGenerator random = () -> {
            if (failing) {
                throw new IllegalStateException("a bug");
            }
            return 0;
        };
        SequenceNumber one = new SequenceNumber(1);
        Router router = Routers.create(node(1), Parameters.RFC_3626, new Numbering(one, one), random, Time.ZERO);
        router.handle(new Input.InterfacesChanged(List.of(WLAN)), Time.ZERO);
        router.poll(Time.ZERO);
        Time later = Time.ZERO.plus(Duration.ofSeconds(3));
        Packet packet = new Packet(one, List.of(message(2, 1, 6, hello(block(SYMMETRIC, 1)))));
        router.handle(new Input.PacketArrived(WLAN.id(), node(2), packet), later);

        failing = true;
        assertThatIllegalStateException().isThrownBy(() -> router.poll(later));
        failing = false;

        assertThat(router.poll(later).routeChanges()).singleElement().isInstanceOf(RouteChange.Put.class);
        assertThat(router.poll(later).routeChanges()).isEmpty();
    }
}
