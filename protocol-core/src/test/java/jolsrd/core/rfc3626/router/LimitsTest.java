package jolsrd.core.rfc3626.router;

import static jolsrd.core.rfc3626.router.RouterFixture.SYMMETRIC;
import static jolsrd.core.rfc3626.router.RouterFixture.WLAN;
import static jolsrd.core.rfc3626.router.RouterFixture.block;
import static jolsrd.core.rfc3626.router.RouterFixture.hello;
import static jolsrd.core.rfc3626.router.RouterFixture.message;
import static jolsrd.core.rfc3626.router.RouterFixture.node;
import static jolsrd.core.rfc3626.router.RouterFixture.nodes;
import static jolsrd.core.rfc3626.router.RouterFixture.tc;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import jolsrd.core.Limit;
import jolsrd.core.Notice;
import jolsrd.core.RouterState;
import jolsrd.core.node.Parameters;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.Bytes;
import jolsrd.message.Hello;
import jolsrd.message.Hna;
import jolsrd.message.Message;
import jolsrd.message.Mid;
import jolsrd.message.Prefix;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import jolsrd.message.Unknown;
import jolsrd.message.Vtime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Node 2 is an established neighbor that leads to 3 and 4. Node 9 invents things. */
class LimitsTest {
    private final RouterFixture fixture = new RouterFixture(Parameters.DEFAULTS);
    private int number;

    @BeforeEach
    void establish() {
        fixture.befriend(2, 3);
        fixture.hear(2, fixture.message(3, 3600, tc(1, 4)));
        fixture.befriend(9);
    }

    private static Address invented(int n) {
        return Address.of(ByteBuffer.allocate(4).putInt(0x0b000000 + n).array());
    }

    private static List<Address> invented(int first, int count) {
        return IntStream.range(first, first + count)
                .mapToObj(LimitsTest::invented)
                .toList();
    }

    private Message from(Address originator, Body body) {
        return new Message(
                Vtime.LONGEST,
                originator,
                body instanceof Hello ? 1 : 255,
                0,
                new SequenceNumber(number++ & 0xffff),
                body);
    }

    private void flood(int count, IntFunction<Message> message) {
        for (int first = 0; first < count; first += 50) {
            fixture.hear(
                    9,
                    IntStream.range(first, Math.min(count, first + 50))
                            .mapToObj(message)
                            .toArray(Message[]::new));
            fixture.run(0.002);
            fixture.sent.clear();
        }
    }

    private RouterState.LimitEntry entry(Limit limit) {
        return fixture.router.state().limits().get(limit.ordinal());
    }

    private void assertReachedHarmlessly(Limit limit) {
        assertThat(entry(limit).refused()).isPositive();
        assertThat(entry(limit).used()).isLessThanOrEqualTo(limit.most());
        assertThat(fixture.notices).containsOnlyOnce(new Notice.LimitReached(limit));
        assertThat(fixture.router.state().routes())
                .extracting(route -> route.destination().network())
                .containsAll(nodes(2, 3, 4));
    }

    @Test
    void inventedNodesAreRefusedAndSweptWhileKnownOnesAreStillHeard() {
        flood(20_000, n -> from(invented(n), tc(1, 4)));
        assertThat(entry(Limit.NODES).used()).isEqualTo(Limit.NODES.most());
        assertReachedHarmlessly(Limit.NODES);
        fixture.hear(2, fixture.message(4, 3600, tc(1, 3)));
        assertThat(fixture.router.state().topology())
                .anyMatch(link -> link.from().equals(node(4)));

        fixture.run(31);
        fixture.hear(2, fixture.message(4, 3600, tc(2, 3, 5)), fixture.message(5, 3600, tc(1, 6)));

        assertThat(fixture.routes()).contains("6 via 2, 5");
        assertThat(entry(Limit.NODES).used()).isEqualTo(4);
    }

    @Test
    void addressesThatAreOnlyListedCountAsNodes() {
        fixture.hear(9, from(node(9), hello(new Hello.Block(SYMMETRIC, invented(0, 17_000)))));
        assertReachedHarmlessly(Limit.NODES);
    }

    @Test
    void topology() {
        flood(600, n -> from(invented(n), new Tc(new SequenceNumber(1), invented(0, 300))));
        assertThat(fixture.router.state().topology()).hasSize(Limit.TOPOLOGY.most());
        assertReachedHarmlessly(Limit.TOPOLOGY);
    }

    @Test
    void oneNodesLinks() {
        flood(1, n -> from(invented(0), new Tc(new SequenceNumber(1), invented(1, 2000))));
        assertThat(fixture.router.state().topology()).hasSize(1 + Limit.LINKS.most());
        assertReachedHarmlessly(Limit.TOPOLOGY);
    }

    @Test
    void twoHopNeighbors() {
        for (int n = 10; n < 15; n++) {
            fixture.hear(n, from(node(n), hello(block(SYMMETRIC, 1), new Hello.Block(SYMMETRIC, invented(0, 12_000)))));
        }
        assertReachedHarmlessly(Limit.TWO_HOP);
    }

    @Test
    void linksThatNeverAnswerMakeRoomAgain() {
        invented(0, 1500).forEach(each -> fixture.hear(WLAN, each, from(each, hello())));
        assertThat(fixture.router.state().links()).hasSize(Limit.LINKS.most());
        assertReachedHarmlessly(Limit.LINKS);

        fixture.run(6);
        fixture.befriend(7);

        assertThat(fixture.routes()).contains("7 via 7, 1", "2 via 2, 1");
    }

    @Test
    void aliasesAndNetworks() {
        flood(300, n -> from(invented(n), new Mid(invented(1000 + 100 * n, 100))));
        flood(
                300,
                n -> from(
                        invented(n),
                        Hna.of(invented(100 * n, 100).stream().map(Prefix::host).toList())));
        assertReachedHarmlessly(Limit.ALIASES);
        assertReachedHarmlessly(Limit.NETWORKS);

        fixture.run(6);

        assertThat(entry(Limit.ALIASES).used() + entry(Limit.NETWORKS).used()).isZero();
    }

    @Test
    void oneNodesMessages() {
        flood(2000, n -> from(invented(0), new Unknown(130, Bytes.of())));
        assertThat(entry(Limit.DUPLICATES).refused()).isEqualTo(2000 - 1024);
        assertReachedHarmlessly(Limit.DUPLICATES);
    }

    @Test
    void messagesWaitingToBeRelayed() {
        flood(300, n -> from(invented(n), new Unknown(130, Bytes.of(new byte[8000]))));
        assertReachedHarmlessly(Limit.RELAY_BYTES);
    }

    @Test
    void aSenderPastItsRateIsDroppedAlone() {
        IntStream.range(0, 3000).forEach(n -> fixture.hear(9));
        fixture.hear(2, fixture.message(4, 3600, tc(1, 5)));

        assertThat(entry(Limit.PACKETS_A_SECOND).refused()).isEqualTo(1000);
        assertThat(fixture.routes()).contains("5 via 2, 4");
        assertReachedHarmlessly(Limit.PACKETS_A_SECOND);
    }

    @Test
    void tenThousandNodesAndFourHundredNeighborsReachNoLimit() {
        for (int n = 0; n < 400; n++) {
            fixture.hear(
                    WLAN,
                    invented(n),
                    from(invented(n), hello(block(SYMMETRIC, 1), new Hello.Block(SYMMETRIC, invented(n, 100)))));
        }
        for (int round = 0; round < 6; round++) {
            flood(
                    30_000,
                    n -> from(
                            invented(n / 3),
                            List.of(
                                            new Tc(new SequenceNumber(1), invented(n / 3 + 1, 10)),
                                            new Mid(invented(20_000 + n / 3, 1)),
                                            Hna.of(List.of(Prefix.host(invented(40_000 + n / 3)))))
                                    .get(n % 3)));
            fixture.run(4);
        }

        assertThat(fixture.router.state().routes()).hasSizeGreaterThan(30_000);
        assertThat(fixture.router.state().limits())
                .filteredOn(each -> each.limit().isOfTable())
                .allMatch(each -> each.refused() == 0);
    }
}
