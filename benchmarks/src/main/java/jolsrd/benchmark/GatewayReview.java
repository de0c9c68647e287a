package jolsrd.benchmark;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import jolsrd.core.Capacity;
import jolsrd.core.Exits;
import jolsrd.core.Input;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.Numbering;
import jolsrd.core.Router;
import jolsrd.core.Routers;
import jolsrd.core.node.Parameters;
import jolsrd.core.time.Time;
import jolsrd.message.Body;
import jolsrd.message.Companion;
import jolsrd.message.Hello;
import jolsrd.message.Hna;
import jolsrd.message.LinkCode;
import jolsrd.message.LinkType;
import jolsrd.message.Message;
import jolsrd.message.NeighborType;
import jolsrd.message.Packet;
import jolsrd.message.Prefix;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import jolsrd.message.Tlvs;
import jolsrd.message.Vtime;
import jolsrd.message.Willingness;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One review of a client's choice among eight gateways: the graph, the genetic search and the waypoints. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(
        value = 1,
        jvmArgs = {"-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"})
public class GatewayReview {
    private static final LocalInterface WLAN =
            new LocalInterface(new InterfaceId(1), "wlan0", ScriptedMesh.DAEMON, 1500);
    private static final SequenceNumber FIRST = new SequenceNumber(1);

    private final Random random = new Random(1);
    private final Router router = Routers.create(
            WLAN.address(),
            Parameters.DEFAULTS.toBuilder().balancesGateways(true).build(),
            Numbering.random(random),
            random,
            Time.ZERO);
    private Time now = Time.ZERO;
    private SequenceNumber packetSequence = FIRST;

    /** A long run would outlast the messages' validity, so each iteration sends them anew. */
    @Setup(Level.Iteration)
    public void feedTopology() {
        router.handle(new Input.InterfacesChanged(List.of(WLAN)), now);
        router.handle(new Input.LoadRead(Capacity.ASSUMED, Capacity.ASSUMED, 0), now);
        List<List<Integer>> neighbors = Graph.randomConnected(1000, 6, 1).neighbors();
        LinkCode symmetric = new LinkCode(LinkType.SYMMETRIC, NeighborType.SYMMETRIC);
        receive(
                0,
                new Hello(
                        Vtime.LONGEST,
                        Willingness.DEFAULT,
                        List.of(
                                new Hello.Block(symmetric, List.of(WLAN.address())),
                                new Hello.Block(
                                        symmetric,
                                        neighbors.get(0).stream()
                                                .map(Graph::address)
                                                .toList()))));
        for (int node = 0; node < neighbors.size(); node++) {
            Tc tc = new Tc(
                    FIRST, neighbors.get(node).stream().map(Graph::address).toList());
            Tlvs.Builder values = new Tlvs.Builder();
            values.add(22, 25)
                    .put((byte) 1)
                    .putInt(random.nextInt(10_000))
                    .putInt(10_000)
                    .putInt(random.nextInt(10_000))
                    .putInt(10_000);
            receive(node, tc);
            receive(node, Companion.of(tc, values.build()));
            if (node % 125 == 124) {
                receive(node, Hna.of(List.of(Prefix.parse("0.0.0.0/0"))));
            }
        }
    }

    private void receive(int node, Body body) {
        packetSequence = packetSequence.next();
        now = now.plus(Duration.ofMillis(2));
        router.handle(
                new Input.PacketArrived(
                        WLAN.id(),
                        Graph.address(0),
                        new Packet(
                                packetSequence,
                                List.of(new Message(
                                        Vtime.LONGEST,
                                        Graph.address(node),
                                        body instanceof Hello ? 1 : 255,
                                        0,
                                        packetSequence,
                                        body)))),
                now);
    }

    @Benchmark
    public Exits among1000Nodes() {
        now = now.plus(Duration.ofSeconds(6));
        Exits exits = router.poll(now).exits();
        if (exits.gateways().size() != 8 || exits.chosen().isEmpty()) {
            throw new IllegalStateException("it has chosen " + exits);
        }
        return exits;
    }
}
