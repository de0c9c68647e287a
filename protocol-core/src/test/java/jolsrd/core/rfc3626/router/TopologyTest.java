package jolsrd.core.rfc3626.router;

import static jolsrd.core.rfc3626.router.RouterFixture.ASYMMETRIC;
import static jolsrd.core.rfc3626.router.RouterFixture.LOST;
import static jolsrd.core.rfc3626.router.RouterFixture.SYMMETRIC;
import static jolsrd.core.rfc3626.router.RouterFixture.WLAN;
import static jolsrd.core.rfc3626.router.RouterFixture.block;
import static jolsrd.core.rfc3626.router.RouterFixture.hello;
import static jolsrd.core.rfc3626.router.RouterFixture.message;
import static jolsrd.core.rfc3626.router.RouterFixture.nodes;
import static jolsrd.core.rfc3626.router.RouterFixture.tc;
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
    private final RouterFixture fixture = new RouterFixture();

    @BeforeEach
    void addNeighborAndTwoHopNeighbor() {
        fixture.addMprSelector(2, 3);
    }

    private List<Address> advertisedDestinations() {
        return fixture.router.state().topology().stream()
                .map(RouterState.TopologyEntry::to)
                .toList();
    }

    @Test
    void aNewerAnsnIsAcceptedAcrossWraparoundAndAnOlderOneIsRefused() {
        fixture.receive(2, message(3, 10, 15, tc(65535, 4)));
        fixture.receive(2, message(3, 12, 15, tc(0, 5)));
        fixture.receive(2, message(3, 11, 15, tc(65535, 4)));
        assertThat(advertisedDestinations()).isEqualTo(nodes(5));
        assertThat(fixture.dropReasons()).containsExactly(Drop.OLD_ANSN);
    }

    @Test
    void tcsWithTheSameAnsnAreMergedAndExpireSeparately() {
        fixture.receive(2, fixture.message(3, 15, tc(7, 4)));
        fixture.runSeconds(5);
        fixture.receive(2, fixture.message(3, 15, tc(7, 5)));
        assertThat(advertisedDestinations()).isEqualTo(nodes(4, 5));
        fixture.runSeconds(10);
        assertThat(fixture.routes()).containsExactly("2 via 2, 1", "3 via 2, 2", "5 via 2, 3");
    }

    @Test
    void aDelayedTcDoesNotUndoAnEmptyOne() {
        fixture.receive(2, message(3, 11, 15, tc(8)));
        fixture.receive(2, message(3, 10, 15, tc(7, 4)));
        assertThat(advertisedDestinations()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {900, 1100})
    void aLowerAnsnAfterARestartIsAcceptedByTheSecondTcAtTheLatest(int sequence) {
        fixture.receive(2, message(3, 1000, 300, tc(500, 4)));
        fixture.receive(2, message(3, sequence, 300, tc(1, 5)));
        fixture.runSeconds(5);
        fixture.receive(2, message(3, sequence + 3, 300, tc(1, 5)));
        assertThat(advertisedDestinations()).isEqualTo(nodes(5));
    }

    @Test
    void aWillNeverNeighborIsNeitherAnMprNorANextHopToOtherNodes() {
        fixture.receive(
                4,
                fixture.message(4, 6, new Hello(Vtime.SHORTEST, Willingness.NEVER, List.of(block(SYMMETRIC, 1, 5)))));
        fixture.receive(4, fixture.message(4, 15, tc(1, 5)));
        assertThat(fixture.routes()).containsExactly("2 via 2, 1", "3 via 2, 2", "4 via 4, 1");
        assertThat(fixture.neighbor(4).mpr()).isFalse();
    }

    @Test
    void theMoreWillingOfTwoEqualNextHopsWins() {
        fixture.receive(
                4,
                fixture.message(4, 6, new Hello(Vtime.SHORTEST, new Willingness(6), List.of(block(SYMMETRIC, 1, 3)))));
        assertThat(fixture.routes()).contains("3 via 4, 2");
    }

    @Test
    void aTwoHopNeighborListedAsLostLosesItsRouteDespiteAnOlderTc() {
        fixture.receive(2, fixture.message(2, 15, tc(1, 3)));
        fixture.receiveHello(2, block(SYMMETRIC, 1), block(LOST, 3));
        assertThat(fixture.routes()).containsExactly("2 via 2, 1");
    }

    @Test
    void aliasesAreRoutedLikeTheirMainAddressUntilTheyExpire() {
        fixture.receive(2, fixture.message(3, 15, new Mid(nodes(103))));
        assertThat(fixture.routes()).contains("103 via 2, 2");
        fixture.runSeconds(15);
        assertThat(fixture.routes()).hasSize(2);
    }

    @Test
    void aNetworkIsRoutedToItsNearestReachableGateway() {
        Hna internet = Hna.of(List.of(Prefix.parse("0.0.0.0/0")));
        fixture.addMprSelector(4);
        fixture.receive(2, fixture.message(3, 30, internet), fixture.message(9, 60, internet));
        fixture.receive(4, fixture.message(4, 15, internet));
        assertThat(fixture.routes()).contains("0.0.0.0/0 via 4, 1");
        fixture.runSeconds(15);
        assertThat(fixture.routes()).contains("0.0.0.0/0 via 2, 2");
        fixture.runSeconds(15);
        assertThat(fixture.routes()).as("node 9 cannot be reached").hasSize(3);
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
        fixture.handle(new Input.InterfacesChanged(
                List.of(WLAN), Set.of(Prefix.parse("192.168.1.0/24")), Set.of(Prefix.parse("192.168.2.0/24"))));
        fixture.receive(
                2,
                fixture.message(
                        3, 15, new Hna(List.of(new Hna.Entry(Address.parse(network), Address.parse(netmask))))));
        assertThat(fixture.routes()).hasSize(2);
        assertThat(fixture.dropReasons()).containsExactly(reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "127.0.0.1", "224.0.0.1", "255.255.255.255"})
    void badAddressesGetNoRouteInWhicheverFieldTheyAppear(String text) {
        Address bad = Address.parse(text);
        fixture.receive(
                2,
                fixture.message(3, 15, new Tc(new SequenceNumber(1), List.of(bad))),
                fixture.message(3, 15, new Mid(List.of(bad))),
                fixture.message(2, 6, hello(new Hello.Block(SYMMETRIC, List.of(bad)))));
        fixture.receive(7, new Message(Vtime.LONGEST, bad, 1, 0, new SequenceNumber(1), hello(block(ASYMMETRIC, 1))));
        fixture.receive(WLAN, bad, fixture.message(8, 6, hello(block(ASYMMETRIC, 1))));
        assertThat(fixture.routes()).hasSize(2);
        assertThat(fixture.dropReasons())
                .containsExactly(
                        Drop.BAD_ADDRESS, Drop.BAD_ADDRESS, Drop.BAD_ADDRESS, Drop.BAD_ORIGINATOR, Drop.BAD_SOURCE);
    }
}
