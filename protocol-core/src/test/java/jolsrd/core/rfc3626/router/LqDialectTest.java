package jolsrd.core.rfc3626.router;

import static jolsrd.core.rfc3626.router.RouterFixture.MPR;
import static jolsrd.core.rfc3626.router.RouterFixture.block;
import static jolsrd.core.rfc3626.router.RouterFixture.hello;
import static jolsrd.core.rfc3626.router.RouterFixture.node;
import static jolsrd.core.rfc3626.router.RouterFixture.nodes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import jolsrd.core.Cost;
import jolsrd.core.Input;
import jolsrd.core.RouterState;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.LqAlgorithm;
import jolsrd.core.node.Parameters;
import jolsrd.message.Address;
import jolsrd.message.Hna;
import jolsrd.message.LqHello;
import jolsrd.message.LqTc;
import jolsrd.message.Message;
import jolsrd.message.Mid;
import jolsrd.message.Prefix;
import jolsrd.message.QualityWord;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import jolsrd.message.Vtime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LqDialectTest {
    private static final Parameters LQ =
            Parameters.DEFAULTS.toBuilder().dialect(DialectName.OLSRD_LQ).build();
    private static final int PERFECT = 0xffff0000;

    private final RouterFixture fixture = new RouterFixture(LQ);

    private static void receiveLqHello(RouterFixture fixture, int from, int word) {
        fixture.receive(
                from, fixture.message(from, 3600, new LqHello(hello(block(MPR, 1)), List.of(new QualityWord(word)))));
    }

    private static LqTc lqTc(int ansn, int borders, int word, int... neighbors) {
        return new LqTc(
                new Tc(new SequenceNumber(ansn), borders, nodes(neighbors)),
                Collections.nCopies(neighbors.length, new QualityWord(word)));
    }

    private void receiveLqTc(int from, LqTc tc) {
        fixture.receive(2, fixture.message(from, 288, tc));
    }

    @BeforeEach
    void addNeighbor() {
        receiveLqHello(fixture, 2, PERFECT);
    }

    /** The costs in the first rows were read from a running olsrd. An expected cost of 0 stands for infinite. */
    @ParameterizedTest
    @CsvSource({
        "ETX_FF, ffff0000, 1",
        "ETX_FF, 19ff0000, 10.199",
        "ETX_FF, 80400000, 7.9375",
        "ETX_FF, 18ff0000, 0",
        "ETX_FFETH, 0000fefe, 1",
        "ETX_FFETH, 0000ffff, 0.0996",
        "ETX_FFETH, 00007f3f, 7.9375"
    })
    void costsMatchThoseOfOlsrd(LqAlgorithm algorithm, String word, double expected) {
        RouterFixture ours =
                new RouterFixture(LQ.toBuilder().lqAlgorithm(algorithm).build());
        receiveLqHello(ours, 2, -1);
        ours.receive(2, ours.message(2, 288, lqTc(1, LqTc.WHOLE, Integer.parseUnsignedInt(word, 16), 3)));
        Cost cost = ours.router.state().topology().get(0).cost();
        assertThat(cost.isFinite() ? cost.hops() : 0).isCloseTo(expected, within(0.0005));
    }

    @ParameterizedTest
    @CsvSource({"ETX_FF, 80400000, 128, 64", "ETX_FFETH, 00007f3f, 128, 64", "ETX_FFETH, 0000ff00, 255, 0"})
    void theTopologyShowsTheQualitiesOfATc(LqAlgorithm algorithm, String word, int lq, int nlq) {
        RouterFixture ours =
                new RouterFixture(LQ.toBuilder().lqAlgorithm(algorithm).build());
        receiveLqHello(ours, 2, -1);
        ours.receive(2, ours.message(2, 288, lqTc(1, LqTc.WHOLE, Integer.parseUnsignedInt(word, 16), 3)));

        RouterState.TopologyEntry link = ours.router.state().topology().get(0);
        assertThat(List.of(link.inbound(), link.outbound())).containsExactly(lq / 255.0, nlq / 255.0);
    }

    @Test
    void qualitiesStayWithTheirLinksWhileOtherLinksComeAndGo() {
        receiveLqTc(3, lqTc(1, 0xff09, 0x33330000, 4));
        fixture.runSeconds(1);
        receiveLqTc(3, lqTc(2, 0xff09, 0x66660000, 5));
        receiveLqTc(3, lqTc(2, 0x09ff, 0x99990000, 6));
        fixture.runSeconds(7);

        assertThat(fixture.router.state().topology())
                .extracting(RouterState.TopologyEntry::inbound)
                .containsExactly(0.4, 0.6);
    }

    @Test
    void aLinkCountsOnlyWhileBothEndsAdvertiseIt() {
        receiveLqTc(2, lqTc(1, LqTc.WHOLE, PERFECT, 1, 3));
        assertThat(fixture.routes()).hasSize(1);
        receiveLqTc(3, lqTc(1, LqTc.WHOLE, PERFECT, 2));
        assertThat(fixture.routes()).contains("3 via 2, 2");
        receiveLqTc(3, lqTc(2, LqTc.WHOLE, PERFECT, 4));
        assertThat(fixture.routes()).hasSize(1);
    }

    @Test
    void tcFragmentsAreMergedAndUnlistedLinksExpireAfterAGracePeriod() {
        receiveLqTc(3, lqTc(1, LqTc.WHOLE, PERFECT, 4, 5, 6));
        receiveLqTc(3, lqTc(2, 0xff09, PERFECT, 4));
        fixture.runSeconds(1);
        receiveLqTc(3, lqTc(2, 0x09ff, PERFECT, 6));
        assertThat(fixture.router.state().topology()).hasSize(3);
        fixture.runSeconds(6);
        assertThat(fixture.router.state().topology())
                .extracting(RouterState.TopologyEntry::to)
                .isEqualTo(nodes(4, 6));
    }

    @ParameterizedTest
    @CsvSource({"65535, 0", "0, 1"})
    void anEmptyTcRemovesAliasesAndNetworksOnlyIfMarkedComplete(int borders, int remaining) {
        receiveLqTc(3, lqTc(1, LqTc.WHOLE, PERFECT, 2));
        fixture.receive(
                2,
                fixture.message(3, 288, new Mid(nodes(103))),
                fixture.message(3, 288, Hna.of(List.of(Prefix.parse("192.168.7.0/24")))));
        receiveLqTc(3, lqTc(2, borders, 0));
        assertThat(fixture.router.state().topology()).isEmpty();
        assertThat(fixture.router.state().aliases()).hasSize(remaining);
        assertThat(fixture.router.state().gateways()).hasSize(remaining);
    }

    @Test
    void aFishEyeTcWithTtlOneIsKeptForItsValidityAndNotRelayed() {
        fixture.receive(
                2, new Message(new Vtime(0x2c), node(3), 1, 1, new SequenceNumber(1), lqTc(1, LqTc.WHOLE, PERFECT, 2)));
        fixture.runSeconds(287);
        assertThat(fixture.router.state().topology()).hasSize(1);
        assertThat(fixture.sentMessagesOriginatedBy(3)).isEmpty();
    }

    @Test
    void aSmartGatewayIsADefaultRouteUntilItsSpeedsAreZero() {
        Hna announcing = new Hna(List.of(new Hna.Entry(Address.parse("0.0.0.0"), Address.parse("0.7.11.123"))));
        fixture.receive(2, fixture.message(2, 288, announcing));
        fixture.runSeconds(1);
        assertThat(fixture.routes()).contains("0.0.0.0/0 via 2, 1");
        assertThat(fixture.sentMessagesOriginatedBy(2))
                .extracting(Message::body)
                .containsExactly(announcing);
        fixture.receive(
                2,
                fixture.message(
                        2, 288, new Hna(List.of(new Hna.Entry(Address.parse("0.0.0.0"), Address.parse("0.7.0.0"))))));
        assertThat(fixture.routes()).hasSize(1);
    }

    @Test
    void aTcThatAddsANeighborIsSentTwiceAndStoppingSendsAnEmptyTc() {
        for (int packet = 0; packet < 5; packet++) {
            receiveLqHello(fixture, 2, PERFECT); // A new link is rated as perfect only after six packets.
        }
        LqTc first = fixture.runUntilSent(LqTc.class);
        assertThat(fixture.ownSentBodies(LqTc.class)).containsExactly(first, first);
        assertThat(first).isEqualTo(lqTc(first.tc().ansn().value(), LqTc.WHOLE, PERFECT, 2));
        fixture.sent.clear();
        fixture.handle(new Input.Stopping());
        LqTc goodbye = lqTc(first.tc().ansn().next().value(), LqTc.WHOLE, 0);
        assertThat(fixture.ownSentBodies(LqTc.class)).containsExactly(goodbye, goodbye, goodbye);
    }
}
