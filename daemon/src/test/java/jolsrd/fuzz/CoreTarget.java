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

/**
 * Checks that for any inputs a router sends only valid packets, has a symmetric next hop for each route, and lets all
 * state expire once the inputs stop.
 */
public final class CoreTarget {
    private final OddMessageGenerator generator;
    private final Router router;
    private final Map<Prefix, Address> kernelRoutes = new HashMap<>();
    private final Map<Route, Time> lingeringUntil = new HashMap<>();
    private Parameters parameters;
    private Time now = Time.ZERO;
    private Time deadline = Time.ZERO;
    private int packetSequence;

    private CoreTarget(FuzzedDataProvider data) {
        generator = OddMessageGenerator.of(data, data.consumeBoolean() ? Family.IPV6 : Family.IPV4);
        boolean olsrd = generator.intBelow(4) == 1;
        parameters = Parameters.DEFAULTS.toBuilder()
                .dialect(olsrd ? DialectName.OLSRD_LQ : DialectName.RFC3626)
                .lqAlgorithm(generator.oneOf(List.of(LqAlgorithm.values())))
                .metric(olsrd ? Metric.ETX : generator.oneOf(List.of(Metric.values())))
                .timing(generator.oneOf(List.of(Timing.values())))
                .protocol(olsrd ? Protocol.OLSR : generator.oneOf(List.of(Protocol.values())))
                .relays(olsrd ? Relays.STANDARD : generator.oneOf(List.of(Relays.values())))
                .hysteresis(generator.intBelow(4) == 1)
                .geoRole(generator.oneOf(List.of(GeoRole.values())))
                .balancesGateways(!olsrd && generator.intBelow(3) == 1)
                .weakSignal(generator.intBelow(3) == 1 ? OptionalInt.of(-80) : OptionalInt.empty())
                .build();
        router = Routers.create(
                generator.addresses().get(0),
                parameters,
                new Numbering(generator.sequence(), generator.sequence()),
                new SplittableRandom(1),
                now);
        setInterfaces(List.of(radio(0, 0)));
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
        target.assertAllStateExpires();
    }

    private void step() {
        InterfaceId on = new InterfaceId(generator.intBelow(4) / 3);
        Address source = generator.address();
        switch (generator.intBelow(24)) {
            case 0, 1, 2 -> runFor(Duration.ofMillis(generator.oneOf(List.of(10, 300, 2500, 20_000))));
            case 3 -> suspendFor(Duration.ofSeconds(generator.oneOf(List.of(6, 40, 400))));
            case 4 ->
                handle(generator.oneOf(List.of(
                        new Input.LinkBroken(on, source),
                        new Input.LinkSilent(on, source, generator.intBelow(70)),
                        new Input.ProbeEvent(on, source, generator.oneOf(List.of(Input.ProbeEvent.Kind.values()))),
                        new Input.UplinkChanged(Optional.of(generator.card())),
                        new Input.BatteryRead(generator.intBelow(2)),
                        new Input.LoadRead(Capacity.ASSUMED, Capacity.ASSUMED, generator.intBelow(100)),
                        new Input.PositionRead(generator.position(), Measurement.Source.GPSD),
                        new Input.SignalsRead(Map.of(new LinkId(on, source), -generator.intBelow(100))),
                        new Input.CapacitiesRead(
                                Map.of(
                                        on,
                                        new Capacity(
                                                1 << generator.intBelow(30),
                                                Measurement.Source.STATION,
                                                generator.intBelow(2),
                                                Measurement.Source.SURVEY)),
                                Map.of()),
                        new Input.CarrierChanged(on, generator.intBelow(2) == 0))));
            case 5 ->
                setInterfaces(generator.oneOf(List.of(
                        List.of(radio(0, 0)),
                        List.of(radio(0, 0), radio(1, 7)),
                        List.of(radio(0, 6), radio(1, 6)),
                        List.of())));
            case 6 -> reconfigure();
            case 7, 8, 9 ->
                receive(
                        on,
                        source,
                        List.of(new Message(Vtime.LONGEST, source, 1, 0, generator.sequence(), symmetricHello())));
            default -> receive(on, source, generator.messages(source));
        }
    }

    /**
     * Returns a message that makes its sender a symmetric neighbor. Most other messages are dropped without one, and
     * random input seldom creates one.
     */
    private Body symmetricHello() {
        Hello hello = new Hello(
                Vtime.LONGEST,
                Willingness.DEFAULT,
                List.of(new Hello.Block(
                        new LinkCode(LinkType.SYMMETRIC, NeighborType.MPR),
                        List.of(generator.addresses().get(0), generator.address()))));
        if (parameters.protocol() == Protocol.ERBOR) {
            Address us = generator.addresses().get(0);
            return new Update(
                    0,
                    0,
                    1,
                    true,
                    false,
                    List.of(new Update.Request(us, 0)),
                    List.of(new Update.Row(Prefix.host(us), 1), new Update.Row(generator.prefix(), 1)));
        }
        return parameters.dialect() == DialectName.OLSRD_LQ
                ? new LqHello(hello, Collections.nCopies(2, new QualityWord(-1)))
                : hello;
    }

    private void receive(InterfaceId on, Address source, List<Message> messages) {
        List<Message> all = new ArrayList<>(messages);
        boolean sealed = generator.intBelow(4) == 1;
        if (sealed) {
            all.add(
                    0,
                    new Message(
                            Vtime.SHORTEST,
                            source,
                            1,
                            0,
                            generator.sequence(),
                            new Seal(true, 1, new Nonce(generator.intBelow(2)), packetSequence)));
        }
        packetSequence += generator.oneOf(List.of(1, 1, 1, 0, 5, 300));
        handle(new Input.PacketArrived(
                on,
                source,
                new Packet(new SequenceNumber(packetSequence & 0xffff), all),
                sealed ? Authenticity.AUTHENTIC : Authenticity.UNSIGNED));
    }

    private void reconfigure() {
        parameters = parameters.toBuilder()
                .willingness(new Willingness(generator.intBelow(8)))
                .tcRedundancy(generator.oneOf(List.of(TcRedundancy.values())))
                .mprCoverage(1 + generator.intBelow(3))
                .announced(generator.listOfAtMost(2, generator::prefix).stream()
                        .filter(Prefix::isRoutable)
                        .collect(Collectors.toSet()))
                .penalties(new Penalties(Map.of(), Map.of(generator.address(), Cost.ofHops(generator.intBelow(256)))))
                .authentication(new Authentication(generator.intBelow(3), false))
                .build();
        handle(new Input.Reconfigured(parameters));
    }

    private LocalInterface radio(int index, int address) {
        return new LocalInterface(
                new InterfaceId(index),
                "wlan" + index,
                generator.addresses().get(address),
                index == 0 ? 1500 : 68,
                address == 7);
    }

    private void setInterfaces(List<LocalInterface> interfaces) {
        handle(new Input.InterfacesChanged(interfaces));
    }

    private void handle(Input input) {
        router.handle(input, now);
        poll();
    }

    private void runFor(Duration span) {
        for (Time end = now.plus(span); end.isAfter(now); ) {
            now = deadline.orEarlier(end);
            poll();
        }
    }

    private void suspendFor(Duration span) {
        now = now.plus(span);
        poll();
    }

    private void poll() {
        Output output = router.poll(now);
        deadline = output.deadline();
        assertThat(deadline).isGreaterThan(now);
        for (Output.Transmission each : output.transmissions()) {
            assertThat(PacketDecoder.decode(
                            generator.addresses().get(0).family(),
                            ByteBuffer.wrap(PacketEncoder.encode(each.packet())),
                            defect -> {}))
                    .contains(each.packet());
        }
        for (RouteChange change : output.routeChanges()) {
            if (change instanceof RouteChange.Put put) {
                kernelRoutes.put(put.route().destination(), put.route().nextHop());
            } else {
                assertThat(kernelRoutes.remove(((RouteChange.Remove) change).destination()))
                        .isNotNull();
            }
        }
        checkRoutes(router.state());
    }

    private void checkRoutes(RouterState state) {
        List<RouterState.LinkEntry> links = state.links();
        assertThat(state.routes()).hasSize(kernelRoutes.size());
        lingeringUntil.keySet().retainAll(state.routes());
        for (Route route : state.routes()) {
            boolean isValid = route.nextHop().equals(kernelRoutes.get(route.destination()))
                    && route.destination().isRoutable()
                    && !route.destination().equals(Prefix.host(state.mainAddress()))
                    && !parameters.announced().contains(route.destination())
                    && hasNextHop(route, links);
            if (!isValid) {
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

    private void assertAllStateExpires() {
        runFor(Duration.ofSeconds(1));
        suspendFor(Duration.ofHours(3));
        suspendFor(Duration.ofHours(1));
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
        // Duplicate entries are removed only when new ones arrive, and the archive still holds our own messages.
        assertThat(state.limits())
                .filteredOn(each -> each.limit() != Limit.DUPLICATES && each.limit() != Limit.ARCHIVE_BYTES)
                .allMatch(each -> each.used() == 0);
        handle(new Input.Stopping());
    }
}
