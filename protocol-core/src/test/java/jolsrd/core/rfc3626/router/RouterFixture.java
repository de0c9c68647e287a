package jolsrd.core.rfc3626.router;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import jolsrd.core.Drop;
import jolsrd.core.Input;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.Notice;
import jolsrd.core.Numbering;
import jolsrd.core.Output;
import jolsrd.core.Route;
import jolsrd.core.RouteChange;
import jolsrd.core.Router;
import jolsrd.core.RouterState.LinkEntry;
import jolsrd.core.RouterState.NeighborEntry;
import jolsrd.core.Routers;
import jolsrd.core.node.Parameters;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.Hello;
import jolsrd.message.LinkCode;
import jolsrd.message.LinkType;
import jolsrd.message.Message;
import jolsrd.message.NeighborType;
import jolsrd.message.Packet;
import jolsrd.message.Prefix;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import jolsrd.message.Vtime;
import jolsrd.message.Willingness;

/**
 * Runs one router on virtual time. The test supplies the packets of its neighbors. Node n has the address 10.0.0.n, and
 * the router is node 1.
 */
final class RouterFixture {
    static final LocalInterface WLAN = new LocalInterface(new InterfaceId(1), "wlan0", node(1), 1500);
    static final LocalInterface ETH = new LocalInterface(new InterfaceId(2), "eth0", node(101), 1500);
    static final LinkCode ASYMMETRIC = new LinkCode(LinkType.ASYMMETRIC, NeighborType.NOT_NEIGHBOR);
    static final LinkCode SYMMETRIC = new LinkCode(LinkType.SYMMETRIC, NeighborType.SYMMETRIC);
    static final LinkCode MPR = new LinkCode(LinkType.SYMMETRIC, NeighborType.MPR);
    static final LinkCode LOST = new LinkCode(LinkType.LOST, NeighborType.NOT_NEIGHBOR);

    record Sent(Time time, InterfaceId on, Packet packet) {}

    final List<Sent> sent = new ArrayList<>();
    final List<Notice> notices = new ArrayList<>();
    final Router router;
    private final Map<Prefix, Route> routes = new TreeMap<>();
    private final Map<Address, Integer> packetNumbers = new HashMap<>();
    private int messageNumber;
    private Time now = Time.ZERO;
    private Time deadline = Time.ZERO;

    RouterFixture() {
        this(Parameters.RFC_3626);
    }

    RouterFixture(Parameters parameters) {
        Numbering last = new Numbering(new SequenceNumber(65530), new SequenceNumber(65534));
        router = Routers.create(node(1), parameters, last, new SplittableRandom(1), now);
        setInterfaces(WLAN);
    }

    static Address node(int number) {
        return Address.parse("10.0." + number / 256 + "." + number % 256);
    }

    static List<Address> nodes(int... numbers) {
        return IntStream.of(numbers).mapToObj(RouterFixture::node).toList();
    }

    static Hello.Block block(LinkCode code, int... numbers) {
        return new Hello.Block(code, nodes(numbers));
    }

    static Hello hello(Hello.Block... blocks) {
        return new Hello(Vtime.atLeast(Duration.ofSeconds(2)), Willingness.DEFAULT, List.of(blocks));
    }

    static Tc tc(int ansn, int... neighbors) {
        return new Tc(new SequenceNumber(ansn), nodes(neighbors));
    }

    static Message message(int originator, int sequence, int validSeconds, Body body) {
        Vtime validity = Vtime.atLeast(Duration.ofSeconds(validSeconds));
        return new Message(
                validity, node(originator), body instanceof Hello ? 1 : 255, 0, new SequenceNumber(sequence), body);
    }

    Message message(int originator, int validSeconds, Body body) {
        return message(originator, ++messageNumber, validSeconds, body);
    }

    void setInterfaces(LocalInterface... interfaces) {
        handle(new Input.InterfacesChanged(List.of(interfaces)));
    }

    void receiveHello(int from, Hello.Block... blocks) {
        receive(from, message(from, 6, hello(blocks)));
    }

    /** Makes a node a symmetric neighbor that selects us as its MPR. Its HELLO is valid for an hour. */
    void addMprSelector(int neighbor, int... itsNeighbors) {
        // The HELLO announces the longest interval, so that the neighbor's silence does not count as loss.
        Hello hello =
                new Hello(Vtime.LONGEST, Willingness.DEFAULT, List.of(block(MPR, 1), block(SYMMETRIC, itsNeighbors)));
        receive(neighbor, message(neighbor, 3600, hello));
    }

    void receive(int from, Message... messages) {
        receive(WLAN, node(from), messages);
    }

    void receive(LocalInterface on, Address from, Message... messages) {
        Packet packet = new Packet(new SequenceNumber(packetNumbers.merge(from, 1, Integer::sum)), List.of(messages));
        handle(new Input.PacketArrived(on.id(), from, packet));
    }

    void skipPacketNumbers(int from, int count) {
        packetNumbers.merge(node(from), count, Integer::sum);
    }

    void handle(Input input) {
        router.handle(input, now);
        poll();
    }

    void runSeconds(double seconds) {
        Time end = now.plus(Duration.ofNanos(Math.round(seconds * 1e9)));
        while (end.isAfter(now)) {
            now = deadline.orEarlier(end);
            poll();
        }
    }

    void suspendFor(Duration span) {
        now = now.plus(span);
        poll();
    }

    private void poll() {
        Output output = router.poll(now);
        assertThat(output.deadline()).isGreaterThan(now);
        deadline = output.deadline();
        notices.addAll(output.notices());
        output.transmissions().forEach(each -> sent.add(new Sent(now, each.on(), each.packet())));
        for (RouteChange change : output.routeChanges()) {
            if (change instanceof RouteChange.Put put) {
                routes.put(put.route().destination(), put.route());
            } else {
                assertThat(routes.remove(((RouteChange.Remove) change).destination()))
                        .isNotNull();
            }
        }
    }

    List<Message> sentMessagesOriginatedBy(int originator) {
        return sent.stream()
                .flatMap(each -> each.packet().messages().stream())
                .filter(message -> message.originator().equals(node(originator)))
                .toList();
    }

    <B extends Body> List<B> ownSentBodies(Class<B> type) {
        return sentMessagesOriginatedBy(1).stream()
                .map(Message::body)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    /** Forgets the packets sent so far, runs until the router originates a message of this type, and returns it. */
    <B extends Body> B runUntilSent(Class<B> type) {
        sent.clear();
        for (int i = 0; i < 600 && ownSentBodies(type).isEmpty(); i++) {
            runSeconds(0.1);
        }
        return ownSentBodies(type).get(0);
    }

    LinkEntry.Status linkStatus(int to) {
        return router.state().links().stream()
                .filter(link -> link.address().equals(node(to)))
                .map(LinkEntry::status)
                .findFirst()
                .orElse(null);
    }

    NeighborEntry neighbor(int number) {
        return router.state().neighbors().stream()
                .filter(each -> each.address().equals(node(number)))
                .findFirst()
                .orElseThrow();
    }

    List<Drop> dropReasons() {
        return notices.stream()
                .filter(Notice.Dropped.class::isInstance)
                .map(each -> ((Notice.Dropped) each).reason())
                .toList();
    }

    /** Returns each route as "destination via next hop, hops". Nodes are given by their numbers. */
    List<String> routes() {
        assertThat(router.state().routes())
                .extracting(Route::destination, Route::nextHop)
                .containsExactlyInAnyOrderElementsOf(routes.values().stream()
                        .map(route -> tuple(route.destination(), route.nextHop()))
                        .toList());
        return router.state().routes().stream()
                .sorted(Comparator.comparing(Route::destination))
                .map(route -> (route.destination() + " via " + route.nextHop() + ", " + route.hops())
                        .replace("10.0.0.", "")
                        .replace("/32", ""))
                .toList();
    }
}
