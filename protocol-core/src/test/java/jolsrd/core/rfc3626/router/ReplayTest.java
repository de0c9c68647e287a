package jolsrd.core.rfc3626.router;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jolsrd.codec.Capture;
import jolsrd.codec.PacketDecoder;
import jolsrd.core.Input;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.Numbering;
import jolsrd.core.Route;
import jolsrd.core.Router;
import jolsrd.core.Routers;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.Parameters;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Prefix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Replays packets captured in an olsrd mesh to a router that has the address of the node n2. */
class ReplayTest {
    @ParameterizedTest
    @ValueSource(strings = {"rfc-ipv4", "rfc-ipv6", "lq-ipv4", "lq-ipv6", "lq-smartgw-ipv4"})
    void replayingACaptureGivesTheRoutesThatOlsrdHad(String name) {
        Capture capture = Capture.read(name);
        boolean ipv4 = capture.family() == Family.IPV4;
        BiFunction<Integer, Integer, Address> node =
                (segment, n) -> Address.parse(String.format(ipv4 ? "10.77.%d.%d" : "fd77::%d:%d", segment, n));
        LocalInterface eth0 = new LocalInterface(new InterfaceId(1), "eth0", node.apply(1, 2), 1500);
        Parameters parameters = Parameters.DEFAULTS.toBuilder()
                .dialect(name.startsWith("lq") ? DialectName.OLSRD_LQ : DialectName.RFC3626)
                .build();
        Router router =
                Routers.create(eth0.address(), parameters, Numbering.random(new Random(1)), new Random(1), Time.ZERO);
        router.handle(new Input.InterfacesChanged(List.of(eth0)), Time.ZERO);
        for (Capture.Frame frame : capture.frames()) {
            Time now = Time.ZERO.plus(frame.time());
            router.handle(
                    new Input.PacketArrived(
                            eth0.id(),
                            frame.source(),
                            PacketDecoder.decode(capture.family(), frame.payload(), defect -> {})
                                    .orElseThrow()),
                    now);
            router.poll(now);
        }
        Map<Prefix, Address> expected = new HashMap<>();
        IntStream.of(1, 3, 6).forEach(n -> expected.put(Prefix.host(node.apply(1, n)), node.apply(1, n)));
        IntStream.of(3, 4, 5).forEach(n -> expected.put(Prefix.host(node.apply(2, n)), node.apply(1, 3)));
        (ipv4 ? List.of("0.0.0.0/0", "10.77.50.0/24") : List.of("::/0", "fd77::50:0/120"))
                .forEach(network -> expected.put(Prefix.parse(network), node.apply(1, 3)));
        assertThat(router.state().routes().stream().collect(Collectors.toMap(Route::destination, Route::nextHop)))
                .isEqualTo(expected);
    }
}
