package jolsrd.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.codec.PacketDecoder;
import jolsrd.codec.PacketEncoder;
import jolsrd.core.Capacity;
import jolsrd.core.Cost;
import jolsrd.core.Input;
import jolsrd.core.InterfaceId;
import jolsrd.core.Limit;
import jolsrd.core.LocalInterface;
import jolsrd.core.Measurement;
import jolsrd.core.Numbering;
import jolsrd.core.Output;
import jolsrd.core.Route;
import jolsrd.core.RouteChange;
import jolsrd.core.Router;
import jolsrd.core.RouterState;
import jolsrd.core.Routers;
import jolsrd.core.link.LinkId;
import jolsrd.core.node.Authentication;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.GeoRole;
import jolsrd.core.node.LqAlgorithm;
import jolsrd.core.node.Metric;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Penalties;
import jolsrd.core.node.Protocol;
import jolsrd.core.node.Relays;
import jolsrd.core.node.TcRedundancy;
import jolsrd.core.node.Timing;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Authenticity;
import jolsrd.message.Body;
import jolsrd.message.Family;
import jolsrd.message.Hello;
import jolsrd.message.LinkCode;
import jolsrd.message.LinkType;
import jolsrd.message.LqHello;
import jolsrd.message.Message;
import jolsrd.message.NeighborType;
import jolsrd.message.Nonce;
import jolsrd.message.Packet;
import jolsrd.message.Prefix;
import jolsrd.message.QualityWord;
import jolsrd.message.Seal;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Update;
import jolsrd.message.Vtime;
import jolsrd.message.Willingness;

/** Whatever a router is told, what it sends is sound, its routes lead somewhere, and in silence it forgets all. */
public final class CoreTarget {
    private final OddMessageGenerator choose;
    private final Router router;
    private final Map<Prefix, Address> kernel = new HashMap<>();
    private final Map<Route, Time> lingeringUntil = new HashMap<>();
    private Parameters parameters;
    private Time now = Time.ZERO;
    private Time deadline = Time.ZERO;
    private int packets;

    private CoreTarget(FuzzedDataProvider data) {
        choose = OddMessageGenerator.of(data, data.consumeBoolean() ? Family.IPV6 : Family.IPV4);
        boolean olsrd = choose.number(4) == 1;
        parameters = Parameters.DEFAULTS.toBuilder()
                .dialect(olsrd ? DialectName.OLSRD_LQ : DialectName.RFC3626)
                .lqAlgorithm(choose.any(List.of(LqAlgorithm.values())))
                .metric(olsrd ? Metric.ETX : choose.any(List.of(Metric.values())))
                .timing(choose.any(List.of(Timing.values())))
                .protocol(olsrd ? Protocol.OLSR : choose.any(List.of(Protocol.values())))
                .relays(olsrd ? Relays.STANDARD : choose.any(List.of(Relays.values())))
                .hysteresis(choose.number(4) == 1)
                .geoRole(choose.any(List.of(GeoRole.values())))
                .balancesGateways(!olsrd && choose.number(3) == 1)
                .weakSignal(choose.number(3) == 1 ? OptionalInt.of(-80) : OptionalInt.empty())
                .build();
        router = Routers.create(
                choose.addresses().get(0),
                parameters,
                new Numbering(choose.sequence(), choose.sequence()),
                new SplittableRandom(1),
                now);
        use(List.of(radio(0, 0)));
    }

    static Stream<byte[]> seeds() {
        Random random = new Random(1);
        return IntStream.range(0, 100).mapToObj(unused -> {
            byte[] bytes = new byte[700];
            random.nextBytes(bytes);
            return bytes;
        });
    }

    public static void fuzzerTestOneInput(FuzzedDataProvider data) {
        CoreTarget target = new CoreTarget(data);
        while (data.remainingBytes() > 0) {
            target.step();
        }
        target.fallSilent();
    }

    private void step() {
        InterfaceId on = new InterfaceId(choose.number(4) / 3);
        Address source = choose.address();
        switch (choose.number(24)) {
            case 0, 1, 2 -> run(Duration.ofMillis(choose.any(List.of(10, 300, 2500, 20_000))));
            case 3 -> sleep(Duration.ofSeconds(choose.any(List.of(6, 40, 400))));
            case 4 ->
                handle(choose.any(List.of(
                        new Input.LinkBroken(on, source),
                        new Input.LinkSilent(on, source, choose.number(70)),
                        new Input.ProbeEvent(on, source, choose.any(List.of(Input.ProbeEvent.Kind.values()))),
                        new Input.UplinkChanged(Optional.of(choose.card())),
                        new Input.BatteryRead(choose.number(2)),
                        new Input.LoadRead(Capacity.ASSUMED, Capacity.ASSUMED, choose.number(100)),
                        new Input.PositionRead(choose.position(), Measurement.Source.GPSD),
                        new Input.SignalsRead(Map.of(new LinkId(on, source), -choose.number(100))),
                        new Input.CapacitiesRead(
                                Map.of(
                                        on,
                                        new Capacity(
                                                1 << choose.number(30),
                                                Measurement.Source.STATION,
                                                choose.number(2),
                                                Measurement.Source.SURVEY)),
                                Map.of()),
                        new Input.CarrierChanged(on, choose.number(2) == 0))));
            case 5 ->
                use(choose.any(List.of(
                        List.of(radio(0, 0)),
                        List.of(radio(0, 0), radio(1, 7)),
                        List.of(radio(0, 6), radio(1, 6)),
                        List.of())));
            case 6 -> reconfigure();
            case 7, 8, 9 ->
                hear(on, source, List.of(new Message(Vtime.LONGEST, source, 1, 0, choose.sequence(), greeting())));
            default -> hear(on, source, choose.messages(source));
        }
    }

    /** Little gets past the first checks without a symmetric neighbor, and chance seldom makes one. */
    private Body greeting() {
        Hello hello = new Hello(
                Vtime.LONGEST,
                Willingness.DEFAULT,
                List.of(new Hello.Block(
                        new LinkCode(LinkType.SYMMETRIC, NeighborType.MPR),
                        List.of(choose.addresses().get(0), choose.address()))));
        if (parameters.protocol() == Protocol.ERBOR) {
            Address us = choose.addresses().get(0);
            return new Update(
                    0,
                    0,
                    1,
                    true,
                    false,
                    List.of(new Update.Request(us, 0)),
                    List.of(new Update.Row(Prefix.host(us), 1), new Update.Row(choose.prefix(), 1)));
        }
        return parameters.dialect() == DialectName.OLSRD_LQ
                ? new LqHello(hello, Collections.nCopies(2, new QualityWord(-1)))
                : hello;
    }

    private void hear(InterfaceId on, Address source, List<Message> messages) {
        List<Message> all = new ArrayList<>(messages);
        boolean sealed = choose.number(4) == 1;
        if (sealed) {
            all.add(
                    0,
                    new Message(
                            Vtime.SHORTEST,
                            source,
                            1,
                            0,
                            choose.sequence(),
                            new Seal(true, 1, new Nonce(choose.number(2)), packets)));
        }
        packets += choose.any(List.of(1, 1, 1, 0, 5, 300));
        handle(new Input.PacketArrived(
                on,
                source,
                new Packet(new SequenceNumber(packets & 0xffff), all),
                sealed ? Authenticity.AUTHENTIC : Authenticity.UNSIGNED));
    }

    private void reconfigure() {
        parameters = parameters.toBuilder()
                .willingness(new Willingness(choose.number(8)))
                .tcRedundancy(choose.any(List.of(TcRedundancy.values())))
                .mprCoverage(1 + choose.number(3))
                .announced(choose.some(2, choose::prefix).stream()
                        .filter(Prefix::isRoutable)
                        .collect(Collectors.toSet()))
                .penalties(new Penalties(Map.of(), Map.of(choose.address(), Cost.ofHops(choose.number(256)))))
                .authentication(new Authentication(choose.number(3), false))
                .build();
        handle(new Input.Reconfigured(parameters));
    }

    private LocalInterface radio(int index, int address) {
        return new LocalInterface(
                new InterfaceId(index),
                "wlan" + index,
                choose.addresses().get(address),
                index == 0 ? 1500 : 68,
                address == 7);
    }

    private void use(List<LocalInterface> interfaces) {
        handle(new Input.InterfacesChanged(interfaces));
    }

    private void handle(Input input) {
        router.handle(input, now);
        poll();
    }

    private void run(Duration span) {
        for (Time end = now.plus(span); end.isAfter(now); ) {
            now = deadline.orEarlier(end);
            poll();
        }
    }

    private void sleep(Duration span) {
        now = now.plus(span);
        poll();
    }

    private void poll() {
        Output output = router.poll(now);
        deadline = output.deadline();
        assertThat(deadline).isGreaterThan(now);
        for (Output.Transmission each : output.transmissions()) {
            assertThat(PacketDecoder.decode(
                            choose.addresses().get(0).family(),
                            ByteBuffer.wrap(PacketEncoder.encode(each.packet())),
                            defect -> {}))
                    .contains(each.packet());
        }
        for (RouteChange change : output.routeChanges()) {
            if (change instanceof RouteChange.Put put) {
                kernel.put(put.route().destination(), put.route().nextHop());
            } else {
                assertThat(kernel.remove(((RouteChange.Remove) change).destination()))
                        .isNotNull();
            }
        }
        checkRoutes(router.state());
    }

    private void checkRoutes(RouterState state) {
        List<RouterState.LinkEntry> links = state.links();
        assertThat(state.routes()).hasSize(kernel.size());
        lingeringUntil.keySet().retainAll(state.routes());
        for (Route route : state.routes()) {
            boolean sound = route.nextHop().equals(kernel.get(route.destination()))
                    && route.destination().isRoutable()
                    && !route.destination().equals(Prefix.host(state.mainAddress()))
                    && !parameters.announced().contains(route.destination())
                    && hasNextHop(route, links);
            if (!sound) {
                throw new AssertionError(route + " with " + links);
            }
        }
    }

    /** ERBOR keeps a route for one period after it has given up the relay. */
    private boolean hasNextHop(Route route, List<RouterState.LinkEntry> links) {
        for (RouterState.LinkEntry link : links) {
            boolean isOfRoute = link.on().equals(route.via()) && link.address().equals(route.nextHop());
            if (isOfRoute && link.status() == RouterState.LinkEntry.Status.SYMMETRIC) {
                lingeringUntil.remove(route);
                return true;
            }
        }
        lingeringUntil.putIfAbsent(route, now.plus(parameters.helloInterval()));
        return parameters.protocol() == Protocol.ERBOR
                && lingeringUntil.get(route).isAfter(now);
    }

    private void fallSilent() {
        run(Duration.ofSeconds(1));
        sleep(Duration.ofHours(3));
        sleep(Duration.ofHours(1));
        RouterState state = router.state();
        assertThat(Stream.of(
                        state.routes(),
                        state.links(),
                        state.neighbors(),
                        state.topology(),
                        state.aliases(),
                        state.gateways(),
                        state.problems()))
                .allMatch(List::isEmpty);
        // Duplicates go only when others come, and the archive holds our own messages.
        assertThat(state.limits())
                .filteredOn(each -> each.limit() != Limit.DUPLICATES && each.limit() != Limit.ARCHIVE_BYTES)
                .allMatch(each -> each.used() == 0);
        handle(new Input.Stopping());
    }
}
