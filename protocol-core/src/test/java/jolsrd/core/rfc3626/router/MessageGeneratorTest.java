package jolsrd.core.rfc3626.router;

import static jolsrd.core.rfc3626.router.RouterFixture.ETH;
import static jolsrd.core.rfc3626.router.RouterFixture.LOST;
import static jolsrd.core.rfc3626.router.RouterFixture.MPR;
import static jolsrd.core.rfc3626.router.RouterFixture.SYMMETRIC;
import static jolsrd.core.rfc3626.router.RouterFixture.WLAN;
import static jolsrd.core.rfc3626.router.RouterFixture.block;
import static jolsrd.core.rfc3626.router.RouterFixture.hello;
import static jolsrd.core.rfc3626.router.RouterFixture.node;
import static jolsrd.core.rfc3626.router.RouterFixture.nodes;
import static jolsrd.core.rfc3626.router.RouterFixture.tc;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import jolsrd.core.Input;
import jolsrd.core.LocalInterface;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.TcRedundancy;
import jolsrd.message.Hello;
import jolsrd.message.Hna;
import jolsrd.message.Message;
import jolsrd.message.Mid;
import jolsrd.message.Prefix;
import jolsrd.message.Tc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessageGeneratorTest {
    @Test
    void hellosAreJitteredAndSequenceNumbersWrapAround() {
        RouterFixture fixture = new RouterFixture();
        fixture.runSeconds(120);
        List<Duration> gaps = IntStream.range(1, fixture.sent.size())
                .mapToObj(i ->
                        fixture.sent.get(i).time().since(fixture.sent.get(i - 1).time()))
                .toList();
        assertThat(gaps)
                .hasSizeGreaterThan(58)
                .doesNotHaveDuplicates()
                .allSatisfy(gap -> assertThat(gap).isBetween(Duration.ofMillis(1500), Duration.ofSeconds(2)));
        assertThat(fixture.sentMessagesOriginatedBy(1).stream()
                        .map(message -> message.sequence().value()))
                .startsWith(65531, 65532, 65533, 65534, 65535, 0, 1);
        assertThat(fixture.ownSentBodies(Tc.class)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"SELECTORS, 1", "RELAYS, 2", "ALL, 3"})
    void tcRedundancyDecidesWhichNeighborsAreAdvertised(TcRedundancy redundancy, int count) {
        RouterFixture fixture = new RouterFixture(
                Parameters.RFC_3626.toBuilder().tcRedundancy(redundancy).build());
        fixture.addMprSelector(2);
        fixture.receiveHello(3, block(SYMMETRIC, 1, 9));
        fixture.receiveHello(4, block(SYMMETRIC, 1));
        fixture.receiveHello(5);
        assertThat(fixture.runUntilSent(Tc.class).neighbors())
                .isEqualTo(nodes(2, 3, 4).subList(0, count));
    }

    @Test
    void theAnsnRisesOnAChangeAndEmptyTcsStopAfterTheHoldTime() {
        RouterFixture fixture = new RouterFixture();
        fixture.addMprSelector(2);
        Tc first = fixture.runUntilSent(Tc.class);
        assertThat(fixture.runUntilSent(Tc.class)).isEqualTo(first);
        fixture.receiveHello(2, block(SYMMETRIC, 1));
        assertThat(fixture.runUntilSent(Tc.class)).isEqualTo(new Tc(first.ansn().next(), List.of()));
        fixture.runSeconds(10);
        fixture.sent.clear();
        fixture.runSeconds(60);
        assertThat(fixture.ownSentBodies(Tc.class)).isEmpty();
    }

    @Test
    void tcMidAndHnaShareAPacket() {
        Set<Prefix> networks = Set.of(Prefix.parse("192.168.7.0/24"), Prefix.parse("fd07::/64"));
        RouterFixture fixture = new RouterFixture(
                Parameters.RFC_3626.toBuilder().announced(networks).build());
        fixture.setInterfaces(WLAN, ETH);
        fixture.addMprSelector(2);
        Tc tc = fixture.runUntilSent(Tc.class);
        assertThat(fixture.sent)
                .anySatisfy(each -> assertThat(each.packet().messages())
                        .extracting(Message::body)
                        .contains(tc, new Mid(nodes(101)), Hna.of(List.of(Prefix.parse("192.168.7.0/24")))));
    }

    @ParameterizedTest
    @ValueSource(ints = {576, 1280, 9000})
    void longListsAreSplitToFitTheMtu(int mtu) {
        RouterFixture fixture = new RouterFixture();
        fixture.setInterfaces(new LocalInterface(WLAN.id(), "wlan0", node(1), mtu));
        IntStream.range(2, 402).forEach(fixture::addMprSelector);
        fixture.runSeconds(1);
        assertThat(fixture.sent).allMatch(each -> each.packet().size() <= Math.min(mtu, 1500) - 28);
        assertThat(fixture.ownSentBodies(Tc.class).stream().flatMap(tc -> tc.neighbors().stream()))
                .hasSize(400)
                .doesNotHaveDuplicates();
        assertThat(fixture.ownSentBodies(Hello.class).stream()
                        .flatMap(hello -> hello.blocks().stream())
                        .flatMap(block -> block.addresses().stream()))
                .hasSize(400);
    }

    @Test
    void afterAnHourOfSuspendRoutesHaveExpiredAndOnlyOneHelloIsSent() {
        RouterFixture fixture = new RouterFixture();
        fixture.receiveHello(2, block(MPR, 1), block(SYMMETRIC, 3));
        fixture.runSeconds(3);
        fixture.receive(2, fixture.message(3, 15, tc(1, 4)));
        fixture.sent.clear();
        fixture.suspendFor(Duration.ofHours(1));
        assertThat(fixture.routes()).isEmpty();
        assertThat(fixture.sent)
                .singleElement()
                .satisfies(each -> assertThat(each.packet().messages())
                        .extracting(Message::body)
                        .containsExactly(hello()));
    }

    @Test
    void stoppingSendsThreePacketsThatWithdrawTheTcAndThenTheLinks() {
        RouterFixture fixture = new RouterFixture();
        fixture.addMprSelector(2);
        Tc last = fixture.runUntilSent(Tc.class);
        fixture.sent.clear();
        fixture.handle(new Input.Stopping());
        assertThat(fixture.sent)
                .hasSize(3)
                .allSatisfy(each -> assertThat(each.packet().messages())
                        .extracting(Message::body)
                        .containsExactly(new Tc(last.ansn().next(), List.of()), hello(block(LOST, 2))));
    }
}
