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
    void hellosAreJitteredAndNumbersWrap() {
        RouterFixture fixture = new RouterFixture();
        fixture.run(120);
        List<Duration> gaps = IntStream.range(1, fixture.sent.size())
                .mapToObj(i ->
                        fixture.sent.get(i).time().since(fixture.sent.get(i - 1).time()))
                .toList();
        assertThat(gaps)
                .hasSizeGreaterThan(58)
                .doesNotHaveDuplicates()
                .allSatisfy(gap -> assertThat(gap).isBetween(Duration.ofMillis(1500), Duration.ofSeconds(2)));
        assertThat(fixture.messagesFrom(1).stream()
                        .map(message -> message.sequence().value()))
                .startsWith(65531, 65532, 65533, 65534, 65535, 0, 1);
        assertThat(fixture.originated(Tc.class)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"SELECTORS, 1", "RELAYS, 2", "ALL, 3"})
    void redundancyDecidesWhoIsAdvertised(TcRedundancy redundancy, int count) {
        RouterFixture fixture = new RouterFixture(
                Parameters.RFC_3626.toBuilder().tcRedundancy(redundancy).build());
        fixture.befriend(2);
        fixture.hearHello(3, block(SYMMETRIC, 1, 9));
        fixture.hearHello(4, block(SYMMETRIC, 1));
        fixture.hearHello(5);
        assertThat(fixture.next(Tc.class).neighbors()).isEqualTo(nodes(2, 3, 4).subList(0, count));
    }

    @Test
    void theAnsnStepsOnChangeAndEmptyTcsStopAfterTheHoldTime() {
        RouterFixture fixture = new RouterFixture();
        fixture.befriend(2);
        Tc first = fixture.next(Tc.class);
        assertThat(fixture.next(Tc.class)).isEqualTo(first);
        fixture.hearHello(2, block(SYMMETRIC, 1));
        assertThat(fixture.next(Tc.class)).isEqualTo(new Tc(first.ansn().next(), List.of()));
        fixture.run(10);
        fixture.sent.clear();
        fixture.run(60);
        assertThat(fixture.originated(Tc.class)).isEmpty();
    }

    @Test
    void tcMidAndHnaShareAPacket() {
        Set<Prefix> networks = Set.of(Prefix.parse("192.168.7.0/24"), Prefix.parse("fd07::/64"));
        RouterFixture fixture = new RouterFixture(
                Parameters.RFC_3626.toBuilder().announced(networks).build());
        fixture.use(WLAN, ETH);
        fixture.befriend(2);
        Tc tc = fixture.next(Tc.class);
        assertThat(fixture.sent)
                .anySatisfy(each -> assertThat(each.packet().messages())
                        .extracting(Message::body)
                        .contains(tc, new Mid(nodes(101)), Hna.of(List.of(Prefix.parse("192.168.7.0/24")))));
    }

    @ParameterizedTest
    @ValueSource(ints = {576, 1280, 9000})
    void longListsAreSplitToFitTheMtu(int mtu) {
        RouterFixture fixture = new RouterFixture();
        fixture.use(new LocalInterface(WLAN.id(), "wlan0", node(1), mtu));
        IntStream.range(2, 402).forEach(fixture::befriend);
        fixture.run(1);
        assertThat(fixture.sent).allMatch(each -> each.packet().size() <= Math.min(mtu, 1500) - 28);
        assertThat(fixture.originated(Tc.class).stream().flatMap(tc -> tc.neighbors().stream()))
                .hasSize(400)
                .doesNotHaveDuplicates();
        assertThat(fixture.originated(Hello.class).stream()
                        .flatMap(hello -> hello.blocks().stream())
                        .flatMap(block -> block.addresses().stream()))
                .hasSize(400);
    }

    @Test
    void afterAnHourOfSuspendAllIsForgottenAndThereIsNoBurst() {
        RouterFixture fixture = new RouterFixture();
        fixture.hearHello(2, block(MPR, 1), block(SYMMETRIC, 3));
        fixture.run(3);
        fixture.hear(2, fixture.message(3, 15, tc(1, 4)));
        fixture.sent.clear();
        fixture.sleep(Duration.ofHours(1));
        assertThat(fixture.routes()).isEmpty();
        assertThat(fixture.sent)
                .singleElement()
                .satisfies(each -> assertThat(each.packet().messages())
                        .extracting(Message::body)
                        .containsExactly(hello()));
    }

    @Test
    void eachOfThreeGoodbyesTakesBackTheTcAndThenTheLinks() {
        RouterFixture fixture = new RouterFixture();
        fixture.befriend(2);
        Tc last = fixture.next(Tc.class);
        fixture.sent.clear();
        fixture.handle(new Input.Stopping());
        assertThat(fixture.sent)
                .hasSize(3)
                .allSatisfy(each -> assertThat(each.packet().messages())
                        .extracting(Message::body)
                        .containsExactly(new Tc(last.ansn().next(), List.of()), hello(block(LOST, 2))));
    }
}
