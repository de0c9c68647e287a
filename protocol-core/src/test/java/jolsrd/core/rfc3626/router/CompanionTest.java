package jolsrd.core.rfc3626.router;

import static jolsrd.core.rfc3626.router.RouterFixture.hello;
import static jolsrd.core.rfc3626.router.RouterFixture.message;
import static jolsrd.core.rfc3626.router.RouterFixture.node;
import static jolsrd.core.rfc3626.router.RouterFixture.tc;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.Input;
import jolsrd.core.Notice;
import jolsrd.core.Problem;
import jolsrd.core.dialect.OlsrdWorkarounds;
import jolsrd.core.node.NetworkFilter;
import jolsrd.core.node.Parameters;
import jolsrd.message.Body;
import jolsrd.message.Companion;
import jolsrd.message.Hello;
import jolsrd.message.Hna;
import jolsrd.message.Message;
import jolsrd.message.Prefix;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import jolsrd.message.Tlvs;
import jolsrd.message.Vtime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CompanionTest {
    private final RouterFixture fixture = new RouterFixture(Parameters.DEFAULTS);

    private static Companion costing(Tc tc, int hops) {
        Tlvs.Builder out = new Tlvs.Builder();
        out.add(99, 3).put((byte) 1); // of a later extension
        out.add(1, 1).put((byte) 1);
        out.add(3, 2).putShort((short) (64 * hops));
        return Companion.of(tc, out.build());
    }

    private void hear(Body body) {
        fixture.hear(2, fixture.message(3, 300, body));
    }

    private Cost cost() {
        return fixture.router.state().topology().get(0).cost();
    }

    @BeforeEach
    void aNeighbor() {
        fixture.befriend(2, 3);
    }

    @Test
    void aCompanionMayComeFirstButMustMatchTheAnsn() {
        hear(costing(tc(1, 4), 2));
        hear(tc(1, 4));
        assertThat(cost()).isEqualTo(Cost.ofHops(2));
        hear(tc(3, 4));
        hear(costing(tc(2, 4), 5));
        assertThat(cost()).isEqualTo(Cost.ofHops(2));
    }

    @Test
    void losingOneCompanionDoesNotMakeASenderPlainButLosingAllDoes() {
        hear(tc(1, 4));
        hear(costing(tc(1, 4), 2));
        fixture.run(160);
        hear(tc(2, 4));
        assertThat(cost()).isEqualTo(Cost.ofHops(2));
        for (int i = 0; i < 3; i++) {
            fixture.run(5);
            hear(tc(2, 4));
        }
        assertThat(cost()).isEqualTo(Cost.INFINITE);
    }

    @Test
    void minimalSettingsSendNothingButTheRfcsMessages() {
        RouterFixture plain = new RouterFixture();
        plain.befriend(2);
        plain.run(30);
        assertThat(plain.messagesFrom(1))
                .extracting(message -> message.body().type())
                .containsOnly(Hello.TYPE, Tc.TYPE);
    }

    @Test
    void aTwinIsNoticedWhetherNearOrFar() {
        fixture.run(20);
        fixture.hear(2, new Message(Vtime.LONGEST, node(1), 253, 2, new SequenceNumber(30_000), tc(1, 9)));
        assertThat(fixture.notices)
                .contains(new Notice.ProblemFound(new Problem(Problem.Kind.DUPLICATE_ADDRESS, node(1))));
        RouterFixture near = new RouterFixture(Parameters.DEFAULTS);
        near.hear(1, message(1, 30_000, 6, hello()));
        assertThat(near.router.state().problems())
                .containsExactly(new Problem(Problem.Kind.DUPLICATE_ADDRESS, node(1)));
    }

    @Test
    void aFilterAppliesAtOnceAndItsLongestPrefixDecides() {
        hear(Hna.of(Stream.of("0.0.0.0/0", "128.0.0.0/1", "172.16.1.0/24", "172.17.1.0/24")
                .map(Prefix::parse)
                .toList()));
        NetworkFilter filter = new NetworkFilter(
                List.of(Prefix.parse("172.17.0.0/16")), List.of(Prefix.parse("172.16.0.0/12")), false);
        fixture.handle(new Input.Reconfigured(
                Parameters.DEFAULTS.toBuilder().filter(filter).build()));
        assertThat(fixture.routes()).containsExactly("2 via 2, 1", "3 via 2, 2", "172.17.1.0/24 via 2, 2");
        fixture.handle(new Input.Reconfigured(Parameters.DEFAULTS));
        assertThat(fixture.routes()).hasSize(6);
    }

    @Test
    void aPlainNeighborThatHasRestartedIsNudgedThoughNoLinkHasChanged() {
        RouterFixture plain = new RouterFixture(Parameters.DEFAULTS);
        plain.befriend(2);
        plain.run(60);
        plain.sent.clear();
        plain.run(60);
        assertThat(plain.messagesFrom(1)).noneMatch(OlsrdWorkarounds::isNudge);

        plain.hear(2, plain.message(2, 3600, RouterFixture.hello()));
        plain.befriend(2);
        plain.run(30);

        assertThat(plain.messagesFrom(1)).anyMatch(OlsrdWorkarounds::isNudge);
    }

    @Test
    void aRestartThatShowsInThePacketNumbersAloneBringsANudge() {
        RouterFixture plain = new RouterFixture(Parameters.DEFAULTS);
        for (int packet = 0; packet < 6; packet++) {
            plain.befriend(2); // Until then the link's cost changes, which brings a nudge too.
        }
        plain.run(60);
        for (int step : List.of(0, 20_000, 40_000)) {
            plain.sent.clear();
            plain.losePackets(2, step);
            plain.befriend(2);
            plain.befriend(2);
            plain.run(30);
            assertThat(plain.messagesFrom(1).stream().anyMatch(OlsrdWorkarounds::isNudge))
                    .isEqualTo(step > 0);
        }
    }
}
