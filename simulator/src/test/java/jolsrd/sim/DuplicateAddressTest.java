package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import jolsrd.core.Input;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.Numbering;
import jolsrd.core.Output;
import jolsrd.core.Problem;
import jolsrd.core.Router;
import jolsrd.core.Routers;
import jolsrd.core.node.Authentication;
import jolsrd.core.node.Metric;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Protocol;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Authenticity;
import jolsrd.message.Packet;
import jolsrd.message.SequenceNumber;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The nodes at the two ends of a line have the same address. The simulator never assigns an address twice, so these
 * tests drive the routers directly.
 */
class DuplicateAddressTest {
    private static final Problem DUPLICATE_ADDRESS =
            new Problem(Problem.Kind.DUPLICATE_ADDRESS, Address.parse("10.0.0.1"));
    private static final InterfaceId RADIO = new InterfaceId(1);

    private final List<Router> line = new ArrayList<>();
    private Time now = Time.ZERO;

    private void startLine(int hops, Parameters parameters, int lastNodesSequenceNumber) {
        for (int i = 0; i <= hops; i++) {
            line.add(newRouter(i == hops ? 1 : i + 1, parameters, i == hops ? lastNodesSequenceNumber : 100));
        }
    }

    private Router newRouter(int host, Parameters parameters, int number) {
        Address address = Address.parse("10.0.0." + host);
        Numbering last = new Numbering(new SequenceNumber(number), new SequenceNumber(number));
        Router router = Routers.create(address, parameters, last, new SplittableRandom(line.size()), now);
        router.handle(new Input.InterfacesChanged(List.of(new LocalInterface(RADIO, "wlan0", address, 1500))), now);
        return router;
    }

    private void run(int seconds) {
        for (int step = 0; step < 50 * seconds; step++) {
            now = now.plus(Duration.ofMillis(20));
            for (int i = 0; i < line.size(); i++) {
                for (Output.Transmission sent : line.get(i).poll(now).transmissions()) {
                    deliver(i, sent.packet());
                }
            }
        }
    }

    private void deliver(int from, Packet packet) {
        Input arrival = new Input.PacketArrived(
                RADIO,
                line.get(from).state().mainAddress(),
                packet,
                packet.seal().isPresent() ? Authenticity.AUTHENTIC : Authenticity.UNSIGNED);
        IntStream.of(from - 1, from + 1)
                .filter(to -> to >= 0 && to < line.size())
                .forEach(to -> line.get(to).handle(arrival, now));
    }

    /** Nodes whose memory cards are copies of one another start with the same sequence numbers. */
    @ParameterizedTest
    @CsvSource({
        "1, 30000, 0, 10",
        "2, 30000, 0, 60",
        "2, 100, 0, 90",
        "2, 30000, 1, 90",
        "3, 30000, 0, 600",
        "4, 30000, 0, 200"
    })
    void bothNodesReportTheDuplicateAddressAtAnyDistance(int hops, int lastNodesSequenceNumber, int keys, int seconds) {
        startLine(
                hops,
                Parameters.DEFAULTS.toBuilder()
                        .authentication(keys == 0 ? Authentication.NONE : new Authentication(keys, true))
                        .build(),
                lastNodesSequenceNumber);

        run(seconds);

        assertThat(line.get(0).state().problems()).contains(DUPLICATE_ADDRESS);
        assertThat(line.get(hops).state().problems()).contains(DUPLICATE_ADDRESS);
    }

    @Test
    void theReportEndsOnceOneNodeHasAnotherAddress() {
        startLine(2, Parameters.DEFAULTS, 30_000);
        run(60);
        assertThat(line.get(1).state().problems()).contains(DUPLICATE_ADDRESS);

        line.set(2, newRouter(3, Parameters.DEFAULTS, 5));
        run(70);

        assertThat(line)
                .allSatisfy(router -> assertThat(router.state().problems()).isEmpty());
    }

    @Test
    void withoutCompanionsTheNodeInBetweenStillReportsTheDuplicateAddress() {
        startLine(
                2,
                Parameters.DEFAULTS.toBuilder()
                        .protocol(Protocol.ERBOR)
                        .metric(Metric.HOPS)
                        .build(),
                30_000);
        run(60);
        assertThat(line.get(1).state().problems()).contains(DUPLICATE_ADDRESS);
    }
}
