package jolsrd.sim.wifi;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.sim.Mesh;
import jolsrd.sim.Node;
import jolsrd.sim.Radio;
import org.jspecify.annotations.Nullable;

/**
 * One 802.11g channel, which is shared by the first radio of each node. A frame fades separately on its way to each
 * receiver. It keeps the stations that sense it from sending, and interferes with other frames that they are receiving.
 * Frames from stations that do not sense each other can collide.
 */
public final class Channel {
    /** The signal-to-noise ratio (SNR) from which a station senses a frame and defers to it: as strong as the noise. */
    private static final double CARRIER_SENSE_SNR = 1;

    /** A signal whose mean SNR is below this is ignored, even as interference. */
    private static final double NEGLIGIBLE_SNR = 0.2;

    private final Mesh mesh;
    private final RandomGenerator random;
    private final Map<Radio, Kernel> kernels = new HashMap<>();
    private final Map<Address, Kernel> kernelsByAddress = new HashMap<>();
    private final Map<FrameKind, Long> airtimeNanos = new EnumMap<>(FrameKind.class);
    private Rate broadcastRate = Rate.DSSS_1;
    private Duration deliveryDelay = Duration.ZERO;
    private long lastDelivery;
    private boolean jammed;

    public Channel(Mesh mesh, RandomGenerator random) {
        this.mesh = mesh;
        this.random = random;
    }

    /** Puts a node's first radio on the channel, where it is out of everybody's range at first. */
    public void join(Node node) {
        Kernel kernel = new Kernel(this, new Station(this, node.radio()));
        kernels.put(node.radio(), kernel);
        kernelsByAddress.put(node.address(), kernel);
        node.radio().setLinkLayer(kernel);
    }

    /**
     * Sets how strongly one node is heard by another, as a mean signal-to-noise ratio. {@link Fading} computes that
     * ratio from a distance, or from the share of packets that is to arrive.
     */
    public void setMeanSnr(Node sender, Node listener, double meanSnr) {
        Map<Station, Double> row = kernelOf(sender.radio()).station().meanSnrs();
        Station heardBy = kernelOf(listener.radio()).station();
        if (meanSnr < NEGLIGIBLE_SNR) {
            row.remove(heardBy);
        } else {
            row.put(heardBy, meanSnr);
        }
    }

    /** Sets whether the channel is jammed. While it is, stations still send, but no station hears anything. */
    public void setJammed(boolean value) {
        jammed = value;
    }

    /** Delays the delivery of every received frame by this time, as an overloaded host does. Frames stay in order. */
    public void setDeliveryDelay(Duration value) {
        deliveryDelay = value;
    }

    public void setBroadcastRate(Rate rate) {
        broadcastRate = rate;
    }

    /** Sends a user's IP packet along the nodes' routes. {@code arrived} runs if it reaches its destination. */
    public void sendPacket(Node source, Node destination, int bytes, Runnable arrived) {
        kernelOf(source.radio()).forward(new Kernel.Datagram(destination.address(), bytes, arrived));
    }

    /** Sends a user's IP packet over one hop. If it gets there, {@code arrived} is called with the neighbor. */
    public void sendToNeighbor(Node sender, Address neighbor, int bytes, Consumer<Node> arrived) {
        kernelOf(sender.radio()).send(neighbor, bytes, next -> arrived.accept(next.node()));
    }

    /** Returns the total airtime of one node's transmissions so far. */
    public Duration airtimeOf(Node node) {
        return Duration.ofNanos(kernelOf(node.radio()).station().airtimeUsedNanos());
    }

    /** Returns the total airtime of one kind of frame so far, summed over all stations. */
    public Duration airtime(FrameKind kind) {
        return Duration.ofNanos(airtimeNanos.getOrDefault(kind, 0L));
    }

    /**
     * Starts sending a frame, and returns the time at which it ends. At that time, {@code decoded} is called for the
     * target if it has decoded the frame. With no target, it is called for each station that has.
     */
    long transmit(
            Station sender, FrameKind kind, Rate rate, int bytes, @Nullable Station target, Consumer<Station> decoded) {
        long now = now();
        long end = now + rate.airtimeNanos(bytes);
        airtimeNanos.merge(kind, end - now, Long::sum);
        sender.sendingBegins(now, end);
        if (!jammed) {
            sender.meanSnrs().forEach((listener, meanSnr) -> {
                double snr = Fading.drawSnr(meanSnr, random);
                Receiver.Signal signal = listener.receiver().signalBegins(snr, now, end);
                if (snr >= CARRIER_SENSE_SNR) {
                    listener.channelBusyUntil(end);
                }
                if (signal != null && (target == null || target.equals(listener))) {
                    at(end, () -> {
                        if (signal.isDecodableAt(rate)) {
                            decoded.accept(listener);
                        }
                    });
                }
            });
        }
        return end;
    }

    void deliver(Frame frame, Station to) {
        lastDelivery = Math.max(lastDelivery, now() + deliveryDelay.toNanos());
        at(lastDelivery, () -> frame.arrival().accept(to));
    }

    Kernel kernelOf(Radio radio) {
        return requireNonNull(kernels.get(radio), "the node has not joined the channel");
    }

    @Nullable
    Kernel kernelWith(Address address) {
        return kernelsByAddress.get(address);
    }

    Rate broadcastRate() {
        return broadcastRate;
    }

    RandomGenerator random() {
        return random;
    }

    long now() {
        return mesh.now().nanos();
    }

    void at(long nanos, Runnable action) {
        mesh.at(new Time(nanos), action);
    }
}
