package jolsrd.core.olsr;

import static jolsrd.core.olsr.Bench.ETH;
import static jolsrd.core.olsr.Bench.LOST;
import static jolsrd.core.olsr.Bench.MPR;
import static jolsrd.core.olsr.Bench.SYMMETRIC;
import static jolsrd.core.olsr.Bench.WLAN;
import static jolsrd.core.olsr.Bench.block;
import static jolsrd.core.olsr.Bench.hello;
import static jolsrd.core.olsr.Bench.node;
import static jolsrd.core.olsr.Bench.nodes;
import static jolsrd.core.olsr.Bench.tc;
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
        Bench bench = new Bench();
        bench.run(120);
        List<Duration> gaps = IntStream.range(1, bench.sent.size())
                .mapToObj(i ->
                        bench.sent.get(i).time().since(bench.sent.get(i - 1).time()))
                .toList();
        assertThat(gaps)
                .hasSizeGreaterThan(58)
                .doesNotHaveDuplicates()
                .allSatisfy(gap -> assertThat(gap).isBetween(Duration.ofMillis(1500), Duration.ofSeconds(2)));
        assertThat(bench.messagesFrom(1).stream()
                        .map(message -> message.sequence().value()))
                .startsWith(65531, 65532, 65533, 65534, 65535, 0, 1);
        assertThat(bench.originated(Tc.class)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"SELECTORS, 1", "RELAYS, 2", "ALL, 3"})
    void redundancyDecidesWhoIsAdvertised(TcRedundancy redundancy, int count) {
        Bench bench = new Bench(
                Parameters.RFC_3626.toBuilder().tcRedundancy(redundancy).build());
        bench.befriend(2);
        bench.hearHello(3, block(SYMMETRIC, 1, 9));
        bench.hearHello(4, block(SYMMETRIC, 1));
        bench.hearHello(5);
        assertThat(bench.next(Tc.class).neighbors()).isEqualTo(nodes(2, 3, 4).subList(0, count));
    }

    @Test
    void theAnsnStepsOnChangeAndEmptyTcsStopAfterTheHoldTime() {
        Bench bench = new Bench();
        bench.befriend(2);
        Tc first = bench.next(Tc.class);
        assertThat(bench.next(Tc.class)).isEqualTo(first);
        bench.hearHello(2, block(SYMMETRIC, 1));
        assertThat(bench.next(Tc.class)).isEqualTo(new Tc(first.ansn().next(), List.of()));
        bench.run(10);
        bench.sent.clear();
        bench.run(60);
        assertThat(bench.originated(Tc.class)).isEmpty();
    }

    @Test
    void tcMidAndHnaShareAPacket() {
        Set<Prefix> networks = Set.of(Prefix.parse("192.168.7.0/24"), Prefix.parse("fd07::/64"));
        Bench bench =
                new Bench(Parameters.RFC_3626.toBuilder().announced(networks).build());
        bench.use(WLAN, ETH);
        bench.befriend(2);
        Tc tc = bench.next(Tc.class);
        assertThat(bench.sent)
                .anySatisfy(each -> assertThat(each.packet().messages())
                        .extracting(Message::body)
                        .contains(tc, new Mid(nodes(101)), Hna.of(List.of(Prefix.parse("192.168.7.0/24")))));
    }

    @ParameterizedTest
    @ValueSource(ints = {576, 1280, 9000})
    void longListsAreSplitToFitTheMtu(int mtu) {
        Bench bench = new Bench();
        bench.use(new LocalInterface(WLAN.id(), "wlan0", node(1), mtu));
        IntStream.range(2, 402).forEach(bench::befriend);
        bench.run(1);
        assertThat(bench.sent).allMatch(each -> each.packet().size() <= Math.min(mtu, 1500) - 28);
        assertThat(bench.originated(Tc.class).stream().flatMap(tc -> tc.neighbors().stream()))
                .hasSize(400)
                .doesNotHaveDuplicates();
        assertThat(bench.originated(Hello.class).stream()
                        .flatMap(hello -> hello.blocks().stream())
                        .flatMap(block -> block.addresses().stream()))
                .hasSize(400);
    }

    @Test
    void afterAnHourOfSuspendAllIsForgottenAndThereIsNoBurst() {
        Bench bench = new Bench();
        bench.hearHello(2, block(MPR, 1), block(SYMMETRIC, 3));
        bench.run(3);
        bench.hear(2, bench.message(3, 15, tc(1, 4)));
        bench.sent.clear();
        bench.sleep(Duration.ofHours(1));
        assertThat(bench.routes()).isEmpty();
        assertThat(bench.sent)
                .singleElement()
                .satisfies(each -> assertThat(each.packet().messages())
                        .extracting(Message::body)
                        .containsExactly(hello()));
    }

    @Test
    void eachOfThreeGoodbyesTakesBackTheTcAndThenTheLinks() {
        Bench bench = new Bench();
        bench.befriend(2);
        Tc last = bench.next(Tc.class);
        bench.sent.clear();
        bench.handle(new Input.Stopping());
        assertThat(bench.sent)
                .hasSize(3)
                .allSatisfy(each -> assertThat(each.packet().messages())
                        .extracting(Message::body)
                        .containsExactly(new Tc(last.ansn().next(), List.of()), hello(block(LOST, 2))));
    }
}
