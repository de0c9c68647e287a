package jolsrd.benchmark;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jolsrd.codec.PacketDecoder;
import jolsrd.codec.PacketEncoder;
import jolsrd.core.Input;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.Numbering;
import jolsrd.core.Output;
import jolsrd.core.Router;
import jolsrd.core.Routers;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.Parameters;
import jolsrd.core.rfc3626.mpr.MprCandidate;
import jolsrd.core.rfc3626.mpr.MprHeuristic;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Packet;
import jolsrd.message.Willingness;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Decoding, relay selection and route calculation, under the compiler and the collector that the launcher chooses. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(
        value = 1,
        jvmArgs = {"-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"})
public class HotPaths {
    private static final LocalInterface WLAN =
            new LocalInterface(new InterfaceId(1), "wlan0", ScriptedMesh.DAEMON, 1500);

    private final ScriptedMesh mesh = new ScriptedMesh(Graph.randomConnected(1259, 5, 1));
    private final List<Packet> wholeMesh = mesh.nextTcRound();
    private final ByteBuffer datagram = ByteBuffer.wrap(PacketEncoder.encode(wholeMesh.get(0)));
    private final List<MprCandidate> candidates = candidates();

    private static List<MprCandidate> candidates() {
        Random random = new Random(1);
        return IntStream.range(0, 30)
                .mapToObj(i -> new MprCandidate(
                        Graph.address(i),
                        Willingness.DEFAULT,
                        random.ints(15, 100, 200).mapToObj(Graph::address).collect(Collectors.toSet()),
                        15))
                .toList();
    }

    @Benchmark
    public Optional<Packet> decodeAFullPacket() {
        return PacketDecoder.decode(Family.IPV4, datagram, defect -> {});
    }

    @Benchmark
    public List<Address> selectAmong30NeighborsFor100Nodes() {
        return MprHeuristic.select(candidates, 1);
    }

    @Benchmark
    public Output learnAndRoute1259Nodes() {
        Parameters parameters =
                Parameters.DEFAULTS.toBuilder().dialect(DialectName.OLSRD_LQ).build();
        Router router =
                Routers.create(WLAN.address(), parameters, Numbering.random(new Random(1)), new Random(1), Time.ZERO);
        router.handle(new Input.InterfacesChanged(List.of(WLAN)), Time.ZERO);
        router.handle(new Input.PacketArrived(WLAN.id(), Graph.address(0), mesh.hello()), Time.ZERO);
        wholeMesh.forEach(
                packet -> router.handle(new Input.PacketArrived(WLAN.id(), Graph.address(0), packet), Time.ZERO));
        Output output = router.poll(Time.ZERO);
        if (output.routeChanges().size() != 1259) {
            throw new IllegalStateException(
                    "routed only " + output.routeChanges().size());
        }
        return output;
    }
}
