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
 * One 802.11g channel that the first radios of a mesh's nodes share. Every frame fades on its way to each receiver,
 * keeps those that sense it from sending, and disturbs what they are receiving. Stations that do not sense each other
 * collide.
 */
public final class Channel {
    /** A station defers to a frame that is at least as strong as the noise. */
    private static final double SENSED = 1;

    /** A mean SNR below this is left out, even as interference. */
    private static final double NEGLIGIBLE = 0.2;

    private final Mesh mesh;
    private final RandomGenerator random;
    private final Map<Radio, Kernel> kernels = new HashMap<>();
    private final Map<Address, Kernel> kernelsByAddress = new HashMap<>();
    private final Map<FrameKind, Long> airtimeNanos = new EnumMap<>(FrameKind.class);
    private Rate broadcastRate = Rate.DSSS_1;
    private Duration lateness = Duration.ZERO;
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
        node.radio().sendThrough(kernel);
    }

    /**
     * Sets how strongly one node is heard by another. {@link Fading} converts from a distance or a share of packets.
     */
    public void setMeanSnr(Node sender, Node listener, double meanSnr) {
        Map<Station, Double> row = kernelOf(sender.radio()).station().meanSnrs();
        Station heardBy = kernelOf(listener.radio()).station();
        if (meanSnr < NEGLIGIBLE) {
            row.remove(heardBy);
        } else {
            row.put(heardBy, meanSnr);
        }
    }

    /** While it is jammed, stations send as ever but nobody hears anything. */
    public void setJammed(boolean value) {
        jammed = value;
    }

    /** Holds back every frame that has been received, as an overloaded host does. Frames stay in order. */
    public void setLateness(Duration value) {
        lateness = value;
    }

    public void setBroadcastRate(Rate rate) {
        broadcastRate = rate;
    }

    /** Sends a user's IP packet along the nodes' routes. {@code arrived} runs if it reaches its destination. */
    public void sendPacket(Node source, Node destination, int bytes, Runnable arrived) {
        kernelOf(source.radio()).forward(new Kernel.Datagram(destination.address(), bytes, arrived));
    }

    /** Sends a user's IP packet over one hop. {@code arrived} is told of the neighbor if the packet gets there. */
    public void sendToNeighbor(Node sender, Address neighbor, int bytes, Consumer<Node> arrived) {
        kernelOf(sender.radio()).send(neighbor, bytes, next -> arrived.accept(next.node()));
    }

    /** The length of all of one node's transmissions so far. */
    public Duration airtimeOf(Node node) {
        return Duration.ofNanos(kernelOf(node.radio()).station().nanosSent());
    }

    /** The length of all transmissions of a kind so far, summed over the stations. */
    public Duration airtime(FrameKind kind) {
        return Duration.ofNanos(airtimeNanos.getOrDefault(kind, 0L));
    }

    /** Returns when the frame ends. {@code decoded} is then told of the target, or with none of all, that got it. */
    long transmit(
            Station sender, FrameKind kind, Rate rate, int bytes, @Nullable Station target, Consumer<Station> decoded) {
        long now = now();
        long end = now + rate.nanosFor(bytes);
        airtimeNanos.merge(kind, end - now, Long::sum);
        sender.sendingBegins(now, end);
        if (!jammed) {
            sender.meanSnrs().forEach((listener, meanSnr) -> {
                double snr = Fading.draw(meanSnr, random);
                Receiver.Signal signal = listener.receiver().signalBegins(snr, now, end);
                if (snr >= SENSED) {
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
        lastDelivery = Math.max(lastDelivery, now() + lateness.toNanos());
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
