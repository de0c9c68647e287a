package jolsrd.sim.field;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jolsrd.core.Route;
import jolsrd.core.RouterState;
import jolsrd.core.node.Protocol;
import jolsrd.core.time.Time;
import jolsrd.message.Family;
import jolsrd.message.Prefix;
import jolsrd.sim.ChannelModel;
import jolsrd.sim.Mesh;
import jolsrd.sim.Node;
import jolsrd.sim.Propagation;
import jolsrd.sim.scenario.Traffic;

/**
 * One run of a {@link Setup}. The nodes' places, their movement and the flows are drawn from the seed independently of
 * the protocol settings, so that different settings are compared on the same field.
 */
public final class Experiment {
    private static final Duration STEP = Duration.ofMillis(200);
    private static final int STEPS_BETWEEN_SAMPLES = 25;
    private static final int TTL = 64;

    /** The extra time at the end of a run, in which the last packets can still arrive. */
    private static final Duration DRAIN_TIME = Duration.ofSeconds(2);

    private final Setup setup;
    private final Mesh mesh;
    private final NodePlacement nodePlacement;
    private final Medium medium;
    private final RandomGenerator random;
    private final DoubleSummaryStatistics delays = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics hops = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics stretches = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics relayCounts = new DoubleSummaryStatistics();
    private final Map<Integer, int[]> fewestHops = new HashMap<>();
    private final List<WholeTable> wholeTableSamples = new ArrayList<>();
    private long packetsSent;

    /** Creates an experiment that runs over separate links. */
    public Experiment(Setup setup, long seed) {
        this(setup, seed, ChannelModel.LINKS);
    }

    public Experiment(Setup setup, long seed, ChannelModel model) {
        SplittableRandom seeds = new SplittableRandom(seed);
        this.setup = setup;
        mesh = new Mesh(Family.IPV4, seeds.nextLong());
        IntStream.range(0, setup.nodes()).forEach(n -> mesh.add(setup.parametersOf(n)));
        SplittableRandom placementRandom = seeds.split();
        medium = switch (model) {
            case LINKS -> new SeparateLinks(mesh, setup, seeds.split());
            case SHARED -> new SharedChannel(mesh, setup, seeds.split());
        };
        nodePlacement = new NodePlacement(setup, mesh.nodes(), medium, placementRandom);
        random = seeds.split();
        new SimulatedSensors(setup, mesh, nodePlacement, medium, seeds.split()).readPeriodically();
        mesh.internet()
                .carry(
                        new Propagation(
                                1, setup.links().internetDelay(), setup.links().bitsPerSecond()),
                        (one, other) -> true);
        if (setup.parameters().internetLinks().most() > 0) {
            mesh.nodes().stream()
                    .limit(Math.round(setup.uplinks() * setup.nodes()))
                    .forEach(Node::goOnline);
        }
    }

    /**
     * Sets an observer that is called regularly with the share of the run that is done, from 0 to 1. It may end the run
     * by throwing an exception.
     */
    public void observeProgress(DoubleConsumer observer) {
        double nanos =
                (double) setup.warmUp().plus(setup.duration()).plus(DRAIN_TIME).toNanos();
        mesh.observeProgress(() -> observer.accept(mesh.now().nanos() / nanos));
    }

    /** Runs the experiment and returns its results. A measure for which the run gave no value is absent. */
    public Map<Measure, Double> run() {
        advance(setup.warmUp(), () -> {});
        Traffic traffic = new Traffic();
        mesh.tap(traffic);
        long processedBefore = mesh.bytesProcessed();
        Time end = mesh.now().plus(setup.duration());
        for (int flow = 0; flow < setup.flows().count(); flow++) {
            Setup.Flows flows = setup.flows();
            boolean hasRoles = flows.sources() > 0 && flows.sinks() > 0;
            int from = hasRoles ? flows.sinks() + flow % flows.sources() : random.nextInt(setup.nodes());
            int to = hasRoles
                    ? flow / flows.sources() % flows.sinks()
                    : (from + random.nextInt(1, setup.nodes())) % setup.nodes();
            mesh.at(
                    mesh.now()
                            .plus(Duration.ofNanos(
                                    random.nextLong(packetInterval().toNanos()))),
                    () -> sendFlowPacket(from, to, end));
        }
        advance(setup.duration(), this::sample);
        double seconds = setup.duration().toNanos() / 1e9;
        Map<Measure, Double> measures = new EnumMap<>(Measure.class);
        measures.put(Measure.CONTROL_PACKETS, (double) traffic.packets());
        measures.put(Measure.CONTROL_MESSAGES, (double) traffic.allMessages());
        measures.put(Measure.TC_MESSAGES, (double) traffic.messages().getOrDefault("tc", 0L));
        measures.put(Measure.BYTES_SENT, traffic.bytes() / seconds / setup.nodes());
        measures.put(Measure.BYTES_PROCESSED, (mesh.bytesProcessed() - processedBefore) / seconds / setup.nodes());
        if (setup.links().nodeSpread() + setup.links().linkSpread() > 0) {
            measures.put(
                    Measure.NARROW_PERCENT, 100 * new Widths(mesh.nodes(), medium.deliveryAtFullRange()).narrowShare());
        }
        if (!setup.batteries().life().isZero()) {
            measures.put(
                    Measure.ALIVE_PERCENT,
                    100.0 * mesh.nodes().stream().filter(Node::isRunning).count() / setup.nodes());
        }
        wholeTableSamples.stream()
                .mapToDouble(WholeTable::sent)
                .average()
                .ifPresent(mean -> measures.put(Measure.WHOLE_TABLE_SENT, mean));
        wholeTableSamples.stream()
                .mapToDouble(WholeTable::processed)
                .average()
                .ifPresent(mean -> measures.put(Measure.WHOLE_TABLE_PROCESSED, mean));
        advance(DRAIN_TIME, () -> {});
        if (packetsSent > 0) {
            measures.put(Measure.DELIVERY_PERCENT, 100.0 * delays.getCount() / packetsSent);
            measures.put(
                    Measure.THROUGHPUT_KBIT,
                    delays.getCount() * 8e-3 * setup.flows().bytes() / seconds);
        }
        Map.of(Measure.DELAY_MS, delays, Measure.HOPS, hops, Measure.STRETCH, stretches, Measure.RELAYS, relayCounts)
                .forEach((measure, samples) -> {
                    if (samples.getCount() > 0) {
                        measures.put(measure, samples.getAverage());
                    }
                });
        return measures;
    }

    private void advance(Duration span, Runnable sample) {
        Time end = mesh.now().plus(span);
        for (int step = 0; end.isAfter(mesh.now()); step++) {
            mesh.run(Collections.min(List.of(STEP, end.since(mesh.now()))));
            nodePlacement.advance(STEP);
            if (setup.topSpeed() > 0) {
                fewestHops.clear();
            }
            if (step % STEPS_BETWEEN_SAMPLES == 0) {
                sample.run();
            }
        }
    }

    private void sample() {
        if (setup.parameters().protocol() == Protocol.ERBOR) {
            wholeTableSamples.add(WholeTable.of(mesh.nodes()));
        }
        relayCounts.accept(mesh.nodes().stream()
                .filter(Node::isRunning)
                .flatMap(node -> node.state().neighbors().stream())
                .filter(RouterState.NeighborEntry::mpr)
                .map(RouterState.NeighborEntry::address)
                .collect(Collectors.toSet())
                .size());
    }

    private Duration packetInterval() {
        return Duration.ofNanos(Math.round(1e9 / setup.flows().packetsASecond()));
    }

    private void sendFlowPacket(int from, int to, Time end) {
        Time sent = mesh.now();
        if (!end.isAfter(sent)) {
            return;
        }
        int fewest = fewestHops.computeIfAbsent(from, nodePlacement::hopsFrom)[to];
        packetsSent++;
        forward(mesh.nodes().get(from), mesh.nodes().get(to), 0, hopsTaken -> {
            delays.accept(mesh.now().since(sent).toNanos() / 1e6);
            hops.accept(hopsTaken);
            if (fewest > 0) {
                stretches.accept((double) hopsTaken / fewest);
            }
        });
        mesh.at(sent.plus(packetInterval()), () -> sendFlowPacket(from, to, end));
    }

    /** Forwards a data packet along the nodes' routes. If it arrives, {@code arrived} is called with its hop count. */
    private void forward(Node at, Node to, int hopsTaken, IntConsumer arrived) {
        Route route = at.routes().get(Prefix.host(to.address()));
        if (at.equals(to)) {
            arrived.accept(hopsTaken);
        } else if (route != null && hopsTaken < TTL) {
            medium.transmit(
                    at.radios().get(route.via().index()), route, next -> forward(next, to, hopsTaken + 1, arrived));
        }
    }
}
