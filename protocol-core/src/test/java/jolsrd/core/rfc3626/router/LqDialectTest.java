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

    private static void greet(RouterFixture fixture, int from, int word) {
        fixture.hear(
                from, fixture.message(from, 3600, new LqHello(hello(block(MPR, 1)), List.of(new QualityWord(word)))));
    }

    private static LqTc lqTc(int ansn, int borders, int word, int... neighbors) {
        return new LqTc(
                new Tc(new SequenceNumber(ansn), borders, nodes(neighbors)),
                Collections.nCopies(neighbors.length, new QualityWord(word)));
    }

    private void advertise(int from, LqTc tc) {
        fixture.hear(2, fixture.message(from, 288, tc));
    }

    @BeforeEach
    void aNeighbor() {
        greet(fixture, 2, PERFECT);
    }

    /** The first rows are what a running olsrd showed. */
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
    void costsAreOlsrds(LqAlgorithm algorithm, String word, double expected) {
        RouterFixture ours =
                new RouterFixture(LQ.toBuilder().lqAlgorithm(algorithm).build());
        greet(ours, 2, -1);
        ours.hear(2, ours.message(2, 288, lqTc(1, LqTc.WHOLE, Integer.parseUnsignedInt(word, 16), 3)));
        Cost cost = ours.router.state().topology().get(0).cost();
        assertThat(cost.isFinite() ? cost.hops() : 0).isCloseTo(expected, within(0.0005));
    }

    @Test
    void aLinkCountsOnlyWhileBothEndsAdvertiseIt() {
        advertise(2, lqTc(1, LqTc.WHOLE, PERFECT, 1, 3));
        assertThat(fixture.routes()).hasSize(1);
        advertise(3, lqTc(1, LqTc.WHOLE, PERFECT, 2));
        assertThat(fixture.routes()).contains("3 via 2, 2");
        advertise(3, lqTc(2, LqTc.WHOLE, PERFECT, 4));
        assertThat(fixture.routes()).hasSize(1);
    }

    @Test
    void fragmentsAreMergedAndWhatNoneListsGoesALittleLater() {
        advertise(3, lqTc(1, LqTc.WHOLE, PERFECT, 4, 5, 6));
        advertise(3, lqTc(2, 0xff09, PERFECT, 4));
        fixture.run(1);
        advertise(3, lqTc(2, 0x09ff, PERFECT, 6));
        assertThat(fixture.router.state().topology()).hasSize(3);
        fixture.run(6);
        assertThat(fixture.router.state().topology())
                .extracting(RouterState.TopologyEntry::to)
                .isEqualTo(nodes(4, 6));
    }

    @ParameterizedTest
    @CsvSource({"65535, 0", "0, 1"})
    void onlyAFarewellTakesAliasesAndNetworksWithIt(int borders, int left) {
        advertise(3, lqTc(1, LqTc.WHOLE, PERFECT, 2));
        fixture.hear(
                2,
                fixture.message(3, 288, new Mid(nodes(103))),
                fixture.message(3, 288, Hna.of(List.of(Prefix.parse("192.168.7.0/24")))));
        advertise(3, lqTc(2, borders, 0));
        assertThat(fixture.router.state().topology()).isEmpty();
        assertThat(fixture.router.state().aliases()).hasSize(left);
        assertThat(fixture.router.state().gateways()).hasSize(left);
    }

    @Test
    void aFishEyeSendersRareTcHoldsForItsOwnValidity() {
        fixture.hear(
                2, new Message(new Vtime(0x2c), node(3), 1, 1, new SequenceNumber(1), lqTc(1, LqTc.WHOLE, PERFECT, 2)));
        fixture.run(287);
        assertThat(fixture.router.state().topology()).hasSize(1);
        assertThat(fixture.messagesFrom(3)).isEmpty();
    }

    @Test
    void aSmartGatewayIsADefaultRouteUntilItsSpeedsAreZero() {
        Hna announcing = new Hna(List.of(new Hna.Entry(Address.parse("0.0.0.0"), Address.parse("0.7.11.123"))));
        fixture.hear(2, fixture.message(2, 288, announcing));
        fixture.run(1);
        assertThat(fixture.routes()).contains("0.0.0.0/0 via 2, 1");
        assertThat(fixture.messagesFrom(2)).extracting(Message::body).containsExactly(announcing);
        fixture.hear(
                2,
                fixture.message(
                        2, 288, new Hna(List.of(new Hna.Entry(Address.parse("0.0.0.0"), Address.parse("0.7.0.0"))))));
        assertThat(fixture.routes()).hasSize(1);
    }

    @Test
    void aTcThatAddsANeighborIsSentTwiceAndTheLastIsAFarewell() {
        for (int packet = 0; packet < 5; packet++) {
            greet(fixture, 2, PERFECT); // A new link is rated as perfect only after six packets.
        }
        LqTc first = fixture.next(LqTc.class);
        assertThat(fixture.originated(LqTc.class)).containsExactly(first, first);
        assertThat(first).isEqualTo(lqTc(first.tc().ansn().value(), LqTc.WHOLE, PERFECT, 2));
        fixture.sent.clear();
        fixture.handle(new Input.Stopping());
        LqTc goodbye = lqTc(first.tc().ansn().next().value(), LqTc.WHOLE, 0);
        assertThat(fixture.originated(LqTc.class)).containsExactly(goodbye, goodbye, goodbye);
    }
}
