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

/** Node 2 is an established neighbor through which we reach nodes 3 and 4. Node 9 sends forged messages. */
class LimitsTest {
    private final RouterFixture fixture = new RouterFixture(Parameters.DEFAULTS);
    private int messageNumber;

    @BeforeEach
    void addNeighborsAndTopology() {
        fixture.addMprSelector(2, 3);
        fixture.receive(2, fixture.message(3, 3600, tc(1, 4)));
        fixture.addMprSelector(9);
    }

    private static Address forgedAddress(int n) {
        return Address.of(ByteBuffer.allocate(4).putInt(0x0b000000 + n).array());
    }

    private static List<Address> forgedAddresses(int first, int count) {
        return IntStream.range(first, first + count)
                .mapToObj(LimitsTest::forgedAddress)
                .toList();
    }

    private Message messageFrom(Address originator, Body body) {
        return new Message(
                Vtime.LONGEST,
                originator,
                body instanceof Hello ? 1 : 255,
                0,
                new SequenceNumber(messageNumber++ & 0xffff),
                body);
    }

    private void receiveFromNode9(int count, IntFunction<Message> message) {
        for (int first = 0; first < count; first += 50) {
            fixture.receive(
                    9,
                    IntStream.range(first, Math.min(count, first + 50))
                            .mapToObj(message)
                            .toArray(Message[]::new));
            fixture.runSeconds(0.002);
            fixture.sent.clear();
        }
    }

    private RouterState.LimitEntry usageOf(Limit limit) {
        return fixture.router.state().limits().get(limit.ordinal());
    }

    private void assertLimitReachedAndRoutesKept(Limit limit) {
        assertThat(usageOf(limit).refused()).isPositive();
        assertThat(usageOf(limit).used()).isLessThanOrEqualTo(limit.most());
        assertThat(fixture.notices).containsOnlyOnce(new Notice.LimitReached(limit));
        assertThat(fixture.router.state().routes())
                .extracting(route -> route.destination().network())
                .containsAll(nodes(2, 3, 4));
    }

    @Test
    void forgedNodesAreRefusedAndRemovedWhileKnownNodesAreStillProcessed() {
        receiveFromNode9(20_000, n -> messageFrom(forgedAddress(n), tc(1, 4)));
        assertThat(usageOf(Limit.NODES).used()).isEqualTo(Limit.NODES.most());
        assertLimitReachedAndRoutesKept(Limit.NODES);
        fixture.receive(2, fixture.message(4, 3600, tc(1, 3)));
        assertThat(fixture.router.state().topology())
                .anyMatch(link -> link.from().equals(node(4)));

        fixture.runSeconds(31);
        fixture.receive(2, fixture.message(4, 3600, tc(2, 3, 5)), fixture.message(5, 3600, tc(1, 6)));

        assertThat(fixture.routes()).contains("6 via 2, 5");
        assertThat(usageOf(Limit.NODES).used()).isEqualTo(4);
    }

    @Test
    void addressesThatAreOnlyListedCountAsNodes() {
        fixture.receive(9, messageFrom(node(9), hello(new Hello.Block(SYMMETRIC, forgedAddresses(0, 17_000)))));
        assertLimitReachedAndRoutesKept(Limit.NODES);
    }

    @Test
    void theTopologySetIsLimited() {
        receiveFromNode9(
                600, n -> messageFrom(forgedAddress(n), new Tc(new SequenceNumber(1), forgedAddresses(0, 300))));
        assertThat(fixture.router.state().topology()).hasSize(Limit.TOPOLOGY.most());
        assertLimitReachedAndRoutesKept(Limit.TOPOLOGY);
    }

    @Test
    void theLinksOfOneOriginatorAreLimited() {
        receiveFromNode9(
                1, n -> messageFrom(forgedAddress(0), new Tc(new SequenceNumber(1), forgedAddresses(1, 2000))));
        assertThat(fixture.router.state().topology()).hasSize(1 + Limit.LINKS.most());
        assertLimitReachedAndRoutesKept(Limit.TOPOLOGY);
    }

    @Test
    void theTwoHopNeighborSetIsLimited() {
        for (int n = 10; n < 15; n++) {
            fixture.receive(
                    n,
                    messageFrom(
                            node(n),
                            hello(block(SYMMETRIC, 1), new Hello.Block(SYMMETRIC, forgedAddresses(0, 12_000)))));
        }
        assertLimitReachedAndRoutesKept(Limit.TWO_HOP);
    }

    @Test
    void asymmetricLinksAreRemovedFromAFullLinkSet() {
        forgedAddresses(0, 1500).forEach(each -> fixture.receive(WLAN, each, messageFrom(each, hello())));
        assertThat(fixture.router.state().links()).hasSize(Limit.LINKS.most());
        assertLimitReachedAndRoutesKept(Limit.LINKS);

        fixture.runSeconds(6);
        fixture.addMprSelector(7);

        assertThat(fixture.routes()).contains("7 via 7, 1", "2 via 2, 1");
    }

    @Test
    void aliasesAndNetworksAreLimitedAndUnreachableOnesAreRemoved() {
        receiveFromNode9(300, n -> messageFrom(forgedAddress(n), new Mid(forgedAddresses(1000 + 100 * n, 100))));
        receiveFromNode9(
                300,
                n -> messageFrom(
                        forgedAddress(n),
                        Hna.of(forgedAddresses(100 * n, 100).stream()
                                .map(Prefix::host)
                                .toList())));
        assertLimitReachedAndRoutesKept(Limit.ALIASES);
        assertLimitReachedAndRoutesKept(Limit.NETWORKS);

        fixture.runSeconds(6);

        assertThat(usageOf(Limit.ALIASES).used() + usageOf(Limit.NETWORKS).used())
                .isZero();
    }

    @Test
    void theDuplicateTuplesOfOneOriginatorAreLimited() {
        receiveFromNode9(2000, n -> messageFrom(forgedAddress(0), new Unknown(130, Bytes.of())));
        assertThat(usageOf(Limit.DUPLICATES).refused()).isEqualTo(2000 - 1024);
        assertLimitReachedAndRoutesKept(Limit.DUPLICATES);
    }

    @Test
    void theBytesWaitingToBeRelayedAreLimited() {
        receiveFromNode9(300, n -> messageFrom(forgedAddress(n), new Unknown(130, Bytes.of(new byte[8000]))));
        assertLimitReachedAndRoutesKept(Limit.RELAY_BYTES);
    }

    @Test
    void theRateLimitDropsOnlyThePacketsOfTheSenderThatExceedsIt() {
        IntStream.range(0, 3000).forEach(n -> fixture.receive(9));
        fixture.receive(2, fixture.message(4, 3600, tc(1, 5)));

        assertThat(usageOf(Limit.PACKETS_A_SECOND).refused()).isEqualTo(1000);
        assertThat(fixture.routes()).contains("5 via 2, 4");
        assertLimitReachedAndRoutesKept(Limit.PACKETS_A_SECOND);
    }

    @Test
    void tenThousandNodesAndFourHundredNeighborsReachNoLimit() {
        for (int n = 0; n < 400; n++) {
            fixture.receive(
                    WLAN,
                    forgedAddress(n),
                    messageFrom(
                            forgedAddress(n),
                            hello(block(SYMMETRIC, 1), new Hello.Block(SYMMETRIC, forgedAddresses(n, 100)))));
        }
        for (int round = 0; round < 6; round++) {
            receiveFromNode9(
                    30_000,
                    n -> messageFrom(
                            forgedAddress(n / 3),
                            List.of(
                                            new Tc(new SequenceNumber(1), forgedAddresses(n / 3 + 1, 10)),
                                            new Mid(forgedAddresses(20_000 + n / 3, 1)),
                                            Hna.of(List.of(Prefix.host(forgedAddress(40_000 + n / 3)))))
                                    .get(n % 3)));
            fixture.runSeconds(4);
        }

        assertThat(fixture.router.state().routes()).hasSizeGreaterThan(30_000);
        assertThat(fixture.router.state().limits())
                .filteredOn(each -> each.limit().isOfTable())
                .allMatch(each -> each.refused() == 0);
    }
}
