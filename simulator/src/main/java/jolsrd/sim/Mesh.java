package jolsrd.sim;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import jolsrd.codec.PacketDecoder;
import jolsrd.codec.PacketEncoder;
import jolsrd.core.Input;
import jolsrd.core.Notice;
import jolsrd.core.Numbering;
import jolsrd.core.node.Parameters;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Authenticity;
import jolsrd.message.Family;
import jolsrd.message.Packet;

/**
 * A simulated network of one address family. It holds the nodes and the virtual clock, and carries the nodes' packets.
 */
public final class Mesh {
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(100);

    private final Timeline timeline = new Timeline();
    private final List<Node> nodes = new ArrayList<>();
    private final List<Consumer<Broadcast>> broadcastObservers = new ArrayList<>();
    private final Internet internet = new Internet();
    private final Family family;
    private final SplittableRandom random;
    private BiConsumer<Node, Notice> observer = (node, notice) -> {};
    private long bytesProcessedByRemovedNodes;
    private int addressesUsed;

    public Mesh(Family family, long seed) {
        this.family = family;
        this.random = new SplittableRandom(seed);
    }

    /** Adds a running node with one radio, which has no links yet. */
    public Node add(Parameters parameters) {
        Node node = new Node(this, timeline, random.split());
        nodes.add(node);
        node.start(parameters, Numbering.random(random));
        return node;
    }

    /** Stops a node without a goodbye message, and removes it from the mesh. */
    public void remove(Node node) {
        node.crash();
        bytesProcessedByRemovedNodes += node.bytesProcessed();
        nodes.remove(node);
    }

    /** Sets the observer that is called with each notice of any node's router. It replaces the previous observer. */
    public void observe(BiConsumer<Node, Notice> next) {
        observer = next;
    }

    /**
     * Sets an observer that runs after every few events, even if virtual time has hardly advanced. It may end the run
     * by throwing an exception.
     */
    public void observeProgress(Runnable next) {
        timeline.observeProgress(next);
    }

    void reportNotice(Node node, Notice notice) {
        observer.accept(node, notice);
    }

    public List<Node> nodes() {
        return Collections.unmodifiableList(nodes);
    }

    public Internet internet() {
        return internet;
    }

    public Time now() {
        return timeline.now();
    }

    /** Adds an observer that is called for every transmission from now on. */
    public void tap(Consumer<Broadcast> observer) {
        broadcastObservers.add(observer);
    }

    /** Returns the sum of {@link Node#bytesProcessed} over all nodes, including those that were removed. */
    public long bytesProcessed() {
        return bytesProcessedByRemovedNodes
                + nodes.stream().mapToLong(Node::bytesProcessed).sum();
    }

    /** Schedules an action for a moment of virtual time. */
    public void at(Time time, Runnable action) {
        timeline.schedule(time, action);
    }

    public void run(Duration span) {
        run(span, Long.MAX_VALUE);
    }

    /** Advances virtual time by {@code span}, but stops early after {@code mostEvents} events. */
    public void run(Duration span, long mostEvents) {
        timeline.advanceTo(now().plus(span), mostEvents);
    }

    /**
     * Runs until the condition holds, and returns how long that took, to a tenth of a second. Returns empty if the
     * condition did not hold within the limit.
     */
    public Optional<Duration> runUntil(BooleanSupplier condition, Duration limit) {
        Time start = now();
        while (!condition.getAsBoolean()) {
            if (!start.plus(limit).isAfter(now())) {
                return Optional.empty();
            }
            run(CHECK_INTERVAL);
        }
        return Optional.of(now().since(start));
    }

    /** Returns the next unused address in 10.0.0.0/8 or fd00::/8. */
    Address newAddress() {
        ByteBuffer bytes = ByteBuffer.allocate(family.addressBytes());
        bytes.putInt(family.addressBytes() - Integer.BYTES, ++addressesUsed);
        bytes.put(0, (byte) (family == Family.IPV4 ? 10 : 0xfd));
        return Address.of(bytes.array());
    }

    void transmit(Radio sender, Packet sent) {
        byte[] datagram = PacketEncoder.encode(sent);
        Packet decoded = PacketDecoder.decode(family, ByteBuffer.wrap(datagram), defect -> {
                    throw new IllegalStateException(sender.local().address() + " sent a bad packet: " + defect);
                })
                .orElseThrow();
        // Packets are immutable. Handing on the sender's own objects lets the whole mesh share one copy of each TC.
        Packet packet = decoded.equals(sent) ? sent : decoded;
        // The simulator computes no MACs. It assumes that all nodes with a mesh key have the same one.
        Authenticity authenticity = packet.seal().isPresent() ? Authenticity.AUTHENTIC : Authenticity.UNSIGNED;
        broadcastObservers.forEach(tap -> tap.accept(new Broadcast(now(), sender, packet)));
        sender.countSent(datagram.length);
        int bytes = datagram.length + family.transportBytes();
        Consumer<Radio> heard = listener -> {
            listener.countReceived();
            listener.node()
                    .receive(
                            new Input.PacketArrived(
                                    listener.local().id(), sender.local().address(), packet, authenticity),
                            bytes);
        };
        sender.linkLayer()
                .ifPresentOrElse(layer -> layer.broadcast(bytes, heard), () -> sendOverLinks(sender, bytes, heard));
    }

    private void sendOverLinks(Radio sender, int bytes, Consumer<Radio> heard) {
        sender.listeners().forEach((listener, propagation) -> {
            if (random.nextDouble() < propagation.delivery()) {
                timeline.schedule(
                        sender.arrivalInOrder(listener, now().plus(propagation.transitTime(bytes))),
                        () -> heard.accept(listener));
            }
        });
    }
}
