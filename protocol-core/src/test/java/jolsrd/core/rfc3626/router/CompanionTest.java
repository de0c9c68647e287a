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

    private static Companion companionWithCost(Tc tc, int hops) {
        Tlvs.Builder out = new Tlvs.Builder();
        out.add(99, 3).put((byte) 1); // This TLV type is unknown, and must be skipped.
        out.add(1, 1).put((byte) 1);
        out.add(3, 2).putShort((short) (64 * hops));
        return Companion.of(tc, out.build());
    }

    private void receiveFromNode3(Body body) {
        fixture.receive(2, fixture.message(3, 300, body));
    }

    private Cost advertisedCost() {
        return fixture.router.state().topology().get(0).cost();
    }

    @BeforeEach
    void addNeighbor() {
        fixture.addMprSelector(2, 3);
    }

    @Test
    void aCompanionMayComeFirstButMustMatchTheAnsn() {
        receiveFromNode3(companionWithCost(tc(1, 4), 2));
        receiveFromNode3(tc(1, 4));
        assertThat(advertisedCost()).isEqualTo(Cost.ofHops(2));
        receiveFromNode3(tc(3, 4));
        receiveFromNode3(companionWithCost(tc(2, 4), 5));
        assertThat(advertisedCost()).isEqualTo(Cost.ofHops(2));
    }

    @Test
    void costsSurviveOneLostCompanionButAreForgottenWhenCompanionsStop() {
        receiveFromNode3(tc(1, 4));
        receiveFromNode3(companionWithCost(tc(1, 4), 2));
        fixture.runSeconds(160);
        receiveFromNode3(tc(2, 4));
        assertThat(advertisedCost()).isEqualTo(Cost.ofHops(2));
        for (int i = 0; i < 3; i++) {
            fixture.runSeconds(5);
            receiveFromNode3(tc(2, 4));
        }
        assertThat(advertisedCost()).isEqualTo(Cost.INFINITE);
    }

    @Test
    void rfcParametersSendOnlyHellosAndTcs() {
        RouterFixture rfcOnly = new RouterFixture();
        rfcOnly.addMprSelector(2);
        rfcOnly.runSeconds(30);
        assertThat(rfcOnly.sentMessagesOriginatedBy(1))
                .extracting(message -> message.body().type())
                .containsOnly(Hello.TYPE, Tc.TYPE);
    }

    @Test
    void aDuplicateAddressIsDetectedOnADistantNodeAndOnANeighbor() {
        fixture.runSeconds(20);
        fixture.receive(2, new Message(Vtime.LONGEST, node(1), 253, 2, new SequenceNumber(30_000), tc(1, 9)));
        assertThat(fixture.notices)
                .contains(new Notice.ProblemFound(new Problem(Problem.Kind.DUPLICATE_ADDRESS, node(1))));
        RouterFixture withDuplicateNeighbor = new RouterFixture(Parameters.DEFAULTS);
        withDuplicateNeighbor.receive(1, message(1, 30_000, 6, hello()));
        assertThat(withDuplicateNeighbor.router.state().problems())
                .containsExactly(new Problem(Problem.Kind.DUPLICATE_ADDRESS, node(1)));
    }

    @Test
    void aNetworkFilterAppliesAtOnceAndItsLongestPrefixDecides() {
        receiveFromNode3(Hna.of(Stream.of("0.0.0.0/0", "128.0.0.0/1", "172.16.1.0/24", "172.17.1.0/24")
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
    void aStandardNeighborsRestartTriggersANudgeEvenIfNoLinkChanged() {
        RouterFixture withStandardNeighbor = new RouterFixture(Parameters.DEFAULTS);
        withStandardNeighbor.addMprSelector(2);
        withStandardNeighbor.runSeconds(60);
        withStandardNeighbor.sent.clear();
        withStandardNeighbor.runSeconds(60);
        assertThat(withStandardNeighbor.sentMessagesOriginatedBy(1)).noneMatch(OlsrdWorkarounds::isNudge);

        withStandardNeighbor.receive(2, withStandardNeighbor.message(2, 3600, RouterFixture.hello()));
        withStandardNeighbor.addMprSelector(2);
        withStandardNeighbor.runSeconds(30);

        assertThat(withStandardNeighbor.sentMessagesOriginatedBy(1)).anyMatch(OlsrdWorkarounds::isNudge);
    }

    @Test
    void aSecondRestartSoonAfterTheFirstIsAlsoNudgedOnceTheNeighborKnowsTheTopology() {
        RouterFixture withStandardNeighbor = settledWithStandardNeighbor();
        for (int restart = 0; restart < 2; restart++) {
            withStandardNeighbor.skipPacketNumbers(2, 20_000);
            withStandardNeighbor.addMprSelector(2);
            withStandardNeighbor.addMprSelector(2);
            withStandardNeighbor.runSeconds(14);
        }
        withStandardNeighbor.sent.clear();
        withStandardNeighbor.runSeconds(30);
        assertThat(withStandardNeighbor.sentMessagesOriginatedBy(1)).anyMatch(OlsrdWorkarounds::isNudge);

        withStandardNeighbor.sent.clear();
        withStandardNeighbor.runSeconds(60);
        assertThat(withStandardNeighbor.sentMessagesOriginatedBy(1)).noneMatch(OlsrdWorkarounds::isNudge);
    }

    @Test
    void aJumpInANeighborsPacketNumbersTriggersANudge() {
        RouterFixture withStandardNeighbor = settledWithStandardNeighbor();
        for (int step : List.of(0, 20_000, 40_000)) {
            withStandardNeighbor.sent.clear();
            withStandardNeighbor.skipPacketNumbers(2, step);
            withStandardNeighbor.addMprSelector(2);
            withStandardNeighbor.addMprSelector(2);
            withStandardNeighbor.runSeconds(30);
            assertThat(withStandardNeighbor.sentMessagesOriginatedBy(1).stream().anyMatch(OlsrdWorkarounds::isNudge))
                    .isEqualTo(step > 0);
        }
    }

    private static RouterFixture settledWithStandardNeighbor() {
        RouterFixture settled = new RouterFixture(Parameters.DEFAULTS);
        for (int packet = 0; packet < 6; packet++) {
            // The link's cost changes during its first six packets, which also triggers a nudge.
            settled.addMprSelector(2);
        }
        settled.runSeconds(60);
        return settled;
    }
}
