package jolsrd.core.olsr;

import static jolsrd.core.olsr.Bench.HEARD;
import static jolsrd.core.olsr.Bench.LOST;
import static jolsrd.core.olsr.Bench.SYMMETRIC;
import static jolsrd.core.olsr.Bench.WLAN;
import static jolsrd.core.olsr.Bench.block;
import static jolsrd.core.olsr.Bench.hello;
import static jolsrd.core.olsr.Bench.message;
import static jolsrd.core.olsr.Bench.nodes;
import static jolsrd.core.olsr.Bench.tc;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import jolsrd.core.Drop;
import jolsrd.core.Input;
import jolsrd.core.RouterState;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Hna;
import jolsrd.message.Message;
import jolsrd.message.Mid;
import jolsrd.message.Prefix;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import jolsrd.message.Vtime;
import jolsrd.message.Willingness;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyTest {
    private final Bench bench = new Bench();

    @BeforeEach
    void twoHops() {
        bench.befriend(2, 3);
    }

    private List<Address> advertised() {
        return bench.router.state().topology().stream()
                .map(RouterState.TopologyEntry::to)
                .toList();
    }

    @Test
    void aNewerAnsnReplacesAcrossTheWrapAndAnOlderOneIsRefused() {
        bench.hear(2, message(3, 10, 15, tc(65535, 4)));
        bench.hear(2, message(3, 12, 15, tc(0, 5)));
        bench.hear(2, message(3, 11, 15, tc(65535, 4)));
        assertThat(advertised()).isEqualTo(nodes(5));
        assertThat(bench.drops()).containsExactly(Drop.OLD_ANSN);
    }

    @Test
    void thePartsOfOneAnsnAddUpAndExpireEachByItself() {
        bench.hear(2, bench.message(3, 15, tc(7, 4)));
        bench.run(5);
        bench.hear(2, bench.message(3, 15, tc(7, 5)));
        assertThat(advertised()).isEqualTo(nodes(4, 5));
        bench.run(10);
        assertThat(bench.routes()).containsExactly("2 via 2, 1", "3 via 2, 2", "5 via 2, 3");
    }

    @Test
    void aDelayedTcDoesNotUndoAnEmptyOne() {
        bench.hear(2, message(3, 11, 15, tc(8)));
        bench.hear(2, message(3, 10, 15, tc(7, 4)));
        assertThat(advertised()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {900, 1100})
    void aNodeThatRestartsWithALowerAnsnIsBelievedByItsSecondTc(int sequence) {
        bench.hear(2, message(3, 1000, 300, tc(500, 4)));
        bench.hear(2, message(3, sequence, 300, tc(1, 5)));
        bench.run(5);
        bench.hear(2, message(3, sequence + 3, 300, tc(1, 5)));
        assertThat(advertised()).isEqualTo(nodes(5));
    }

    @Test
    void aNeighborThatNeverRelaysIsNoWayThrough() {
        bench.hear(
                4, bench.message(4, 6, new Hello(Vtime.SHORTEST, Willingness.NEVER, List.of(block(SYMMETRIC, 1, 5)))));
        bench.hear(4, bench.message(4, 15, tc(1, 5)));
        assertThat(bench.routes()).containsExactly("2 via 2, 1", "3 via 2, 2", "4 via 4, 1");
        assertThat(bench.neighbor(4).mpr()).isFalse();
    }

    @Test
    void theMoreWillingOfTwoEqualNextHopsWins() {
        bench.hear(
                4, bench.message(4, 6, new Hello(Vtime.SHORTEST, new Willingness(6), List.of(block(SYMMETRIC, 1, 3)))));
        assertThat(bench.routes()).contains("3 via 4, 2");
    }

    @Test
    void aTwoHopNeighborGoesWhenListedAsLostWhateverAnOlderTcSays() {
        bench.hear(2, bench.message(2, 15, tc(1, 3)));
        bench.hearHello(2, block(SYMMETRIC, 1), block(LOST, 3));
        assertThat(bench.routes()).containsExactly("2 via 2, 1");
    }

    @Test
    void declaredInterfacesAreReachedLikeTheirNodeUntilTheyExpire() {
        bench.hear(2, bench.message(3, 15, new Mid(nodes(103))));
        assertThat(bench.routes()).contains("103 via 2, 2");
        bench.run(15);
        assertThat(bench.routes()).hasSize(2);
    }

    @Test
    void theNearestGatewayServesANetwork() {
        Hna internet = Hna.of(List.of(Prefix.parse("0.0.0.0/0")));
        bench.befriend(4);
        bench.hear(2, bench.message(3, 30, internet), bench.message(9, 60, internet));
        bench.hear(4, bench.message(4, 15, internet));
        assertThat(bench.routes()).contains("0.0.0.0/0 via 4, 1");
        bench.run(15);
        assertThat(bench.routes()).contains("0.0.0.0/0 via 2, 2");
        bench.run(15);
        assertThat(bench.routes()).as("node 9 cannot be reached").hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.0, 255.0.0.0, BAD_PREFIX",
        "224.0.0.0, 240.0.0.0, BAD_PREFIX",
        "171.159.48.121, 254.0.0.0, BAD_PREFIX",
        "10.0.0.0, 255.0.255.0, BAD_PREFIX",
        "10.0.0.1, 255.255.255.255, OWN_PREFIX",
        "192.168.1.0, 255.255.255.0, OWN_PREFIX",
        "192.168.2.128, 255.255.255.128, OWN_PREFIX"
    })
    void badNetworksGetNoRoute(String network, String netmask, Drop reason) {
        bench.handle(new Input.InterfacesChanged(
                List.of(WLAN), Set.of(Prefix.parse("192.168.1.0/24")), Set.of(Prefix.parse("192.168.2.0/24"))));
        bench.hear(
                2,
                bench.message(3, 15, new Hna(List.of(new Hna.Entry(Address.parse(network), Address.parse(netmask))))));
        assertThat(bench.routes()).hasSize(2);
        assertThat(bench.drops()).containsExactly(reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "127.0.0.1", "224.0.0.1", "255.255.255.255"})
    void badAddressesGetNoRouteWhereverTheyStand(String text) {
        Address bad = Address.parse(text);
        bench.hear(
                2,
                bench.message(3, 15, new Tc(new SequenceNumber(1), List.of(bad))),
                bench.message(3, 15, new Mid(List.of(bad))),
                bench.message(2, 6, hello(new Hello.Block(SYMMETRIC, List.of(bad)))));
        bench.hear(7, new Message(Vtime.LONGEST, bad, 1, 0, new SequenceNumber(1), hello(block(HEARD, 1))));
        bench.hear(WLAN, bad, bench.message(8, 6, hello(block(HEARD, 1))));
        assertThat(bench.routes()).hasSize(2);
        assertThat(bench.drops())
                .containsExactly(
                        Drop.BAD_ADDRESS, Drop.BAD_ADDRESS, Drop.BAD_ADDRESS, Drop.BAD_ORIGINATOR, Drop.BAD_SOURCE);
    }
}
