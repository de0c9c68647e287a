package jolsrd.sim.field;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import jolsrd.core.Route;
import jolsrd.sim.Mesh;
import jolsrd.sim.Node;
import jolsrd.sim.Propagation;
import jolsrd.sim.Radio;
import jolsrd.sim.wifi.Channel;
import jolsrd.sim.wifi.Fading;

/** One 802.11 channel for all radios. Internet links do not use it, and stay separate links. */
final class SharedChannel implements Medium {
    /** A fading signal has no sharp limit, so we take the range to be where nine in ten broadcasts arrive. */
    private static final double DELIVERY_AT_FULL_RANGE = 0.9;

    private static final double SNR_AT_FULL_RANGE = Fading.meanSnrDelivering(DELIVERY_AT_FULL_RANGE);

    /**
     * The longest link that drivers report, as a multiple of the range. Beyond it, fewer than one frame in a hundred
     * arrives.
     */
    private static final double MAX_LINK_DISTANCE = 2;

    /** The least distance, as a multiple of the range. Without it, the signal would grow without bound near zero. */
    private static final double MIN_DISTANCE = 0.01;

    private final Setup setup;
    private final Channel channel;
    private final SeparateLinks tunnels;
    private final Map<Node, Duration> airtimeTaken = new HashMap<>();

    SharedChannel(Mesh mesh, Setup setup, RandomGenerator random) {
        this.setup = setup;
        this.channel = new Channel(mesh, random);
        this.tunnels = new SeparateLinks(mesh, setup, random);
        mesh.nodes().forEach(channel::join);
    }

    @Override
    public void setDistance(Node one, Node other, double distance, double bitsPerSecond) {
        double near = Math.max(MIN_DISTANCE, distance);
        double snr = one.isRunning() && other.isRunning() ? SNR_AT_FULL_RANGE / (near * near * near) : 0;
        channel.setMeanSnr(one, other, snr);
        channel.setMeanSnr(other, one, snr);
        // Packets travel over the channel and not over these links, which exist for the simulated sensors to read.
        if (snr == 0 || distance > MAX_LINK_DISTANCE) {
            one.radio().disconnect(other.radio());
        } else {
            double delivery = Math.min(1, Fading.shareDelivered(snr));
            one.radio().connect(other.radio(), new Propagation(delivery, Duration.ZERO, bitsPerSecond));
        }
    }

    @Override
    public double deliveryAtFullRange() {
        return DELIVERY_AT_FULL_RANGE;
    }

    @Override
    public void transmit(Radio radio, Route route, Consumer<Node> received) {
        if (radio.local().isTunnel()) {
            tunnels.transmit(radio, route, received);
        } else {
            channel.sendToNeighbor(radio.node(), route.nextHop(), setup.flows().bytes(), received);
        }
    }

    @Override
    public Duration takeAirtimeOf(Node node) {
        Duration all = channel.airtimeOf(node);
        return all.minus(Objects.requireNonNullElse(airtimeTaken.put(node, all), Duration.ZERO));
    }
}
