package jolsrd.sim.trial;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import jolsrd.core.node.Parameters;
import jolsrd.core.time.Time;
import jolsrd.message.Family;
import jolsrd.sim.Mesh;
import jolsrd.sim.Node;
import jolsrd.sim.field.Place;
import jolsrd.sim.wifi.Channel;
import jolsrd.sim.wifi.Fading;
import jolsrd.sim.wifi.FrameKind;

/** Runs a {@link Layout} on the simulator's shared channel, as the radio benchmark does on ns-3 with real daemons. */
public final class Trial {
    private static final Duration MOVEMENT_STEP = Duration.ofMillis(100);
    private static final Duration SAMPLE_INTERVAL = Duration.ofMillis(500);
    private static final int SAMPLES_IN_PEAK = 4;

    private final Layout layout;
    private final Parameters parameters;
    private final Family family;
    private final Mesh mesh;
    private final Channel channel;
    private final CallLog callLog;
    private final Time movementStart;

    /**
     * The measurements taken during the calls. Airtimes are in milliseconds per second, summed over all nodes.
     *
     * @param airtime the airtime of control frames and ARP
     * @param peakAirtime the airtime of control frames and ARP in the busiest two seconds
     */
    public record Result(
            double percentLost,
            double airtime,
            double arpAirtime,
            double peakAirtime,
            double dataAirtime,
            double downloadKilobits) {}

    /** The total airtime so far, in milliseconds. */
    private record Sample(double overhead, double arp, double data) {}

    public Trial(Layout layout, Parameters parameters, Family family, long seed) {
        this.layout = layout;
        this.parameters = parameters;
        this.family = family;
        callLog = new CallLog(layout);
        mesh = new Mesh(family, seed);
        channel = new Channel(mesh, new SplittableRandom(seed).split().split());
        movementStart = Time.ZERO
                .plus(Scene.START_INTERVAL.multipliedBy(layout.tracks().size()))
                .plus(Scene.SETTLING);
    }

    public Mesh mesh() {
        return mesh;
    }

    public Channel channel() {
        return channel;
    }

    public CallLog calls() {
        return callLog;
    }

    public Time callsStart() {
        return movementStart.plus(Scene.LEAD_IN);
    }

    public Result run() {
        for (int started = 0; started < layout.tracks().size(); started++) {
            channel.join(mesh.add(parameters));
            placeNodes();
            mesh.run(Scene.START_INTERVAL);
        }
        mesh.run(Scene.SETTLING);
        if (layout.scene().topSpeed() > 0) {
            moveNodesPeriodically();
        }
        Download download = new Download(
                mesh,
                channel,
                node(layout.download().source()),
                node(layout.download().destination()));
        if (layout.scene() == Scene.BUSY) {
            download.start();
        }
        mesh.run(Scene.LEAD_IN);
        long downloadedBefore = download.bytesReceived();
        sendCallPacket(0);
        List<Sample> samples = new ArrayList<>(List.of(sample()));
        while (samples.size() <= Scene.CALLS.dividedBy(SAMPLE_INTERVAL)) {
            mesh.run(SAMPLE_INTERVAL);
            samples.add(sample());
        }
        long downloaded = download.bytesReceived() - downloadedBefore;
        mesh.run(CallLog.DEADLINE);
        return result(samples, downloaded);
    }

    private Node node(int index) {
        return mesh.nodes().get(index);
    }

    private void moveNodesPeriodically() {
        placeNodes();
        mesh.at(mesh.now().plus(MOVEMENT_STEP), this::moveNodesPeriodically);
    }

    private void placeNodes() {
        double seconds = mesh.now().since(movementStart).toMillis() / 1e3;
        List<Place> places =
                layout.tracks().stream().map(track -> track.placeAt(seconds)).toList();
        for (int one = 0; one < mesh.nodes().size(); one++) {
            for (int other = 0; other < one; other++) {
                double snr = Fading.meanSnrAt(places.get(one).distanceTo(places.get(other)));
                channel.setMeanSnr(node(one), node(other), snr);
                channel.setMeanSnr(node(other), node(one), snr);
            }
        }
    }

    private void sendCallPacket(int packet) {
        channel.setJammed(layout.scene().isJammed(callLog.sendTimeOf(packet)));
        channel.sendPacket(
                node(callLog.flowOf(packet).source()),
                node(callLog.flowOf(packet).destination()),
                CallLog.PAYLOAD_BYTES + family.transportBytes(),
                () -> callLog.arrived(packet, mesh.now().since(callsStart())));
        if (packet + 1 < callLog.packets()) {
            mesh.at(callsStart().plus(callLog.sendTimeOf(packet + 1)), () -> sendCallPacket(packet + 1));
        }
    }

    private Sample sample() {
        double arp = airtimeMillis(FrameKind.ARP);
        return new Sample(airtimeMillis(FrameKind.CONTROL) + arp, arp, airtimeMillis(FrameKind.DATA));
    }

    private double airtimeMillis(FrameKind kind) {
        return channel.airtime(kind).toNanos() / 1e6;
    }

    private Result result(List<Sample> samples, long downloaded) {
        double seconds = (double) Scene.CALLS.toSeconds();
        Sample first = samples.get(0);
        Sample last = samples.get(samples.size() - 1);
        double busiest = IntStream.range(SAMPLES_IN_PEAK, samples.size())
                .mapToDouble(end -> samples.get(end).overhead - samples.get(end - SAMPLES_IN_PEAK).overhead)
                .max()
                .orElseThrow();
        return new Result(
                callLog.percentLost(),
                (last.overhead - first.overhead) / seconds,
                (last.arp - first.arp) / seconds,
                busiest / SAMPLE_INTERVAL.multipliedBy(SAMPLES_IN_PEAK).toSeconds(),
                (last.data - first.data) / seconds,
                downloaded * 8e-3 / seconds);
    }
}
