package jolsrd.core.packet;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import jolsrd.core.InterfaceId;
import jolsrd.core.Limit;
import jolsrd.core.LocalInterface;
import jolsrd.core.Output;
import jolsrd.core.local.LocalNode;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;
import jolsrd.message.Body;
import jolsrd.message.Message;
import jolsrd.message.Packet;
import jolsrd.message.Seal;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Vtime;

/**
 * Gives our own messages their sequence numbers, holds relayed messages until their jitter has passed, and packs both
 * kinds into packets (RFC 3626 §3.5).
 */
public final class Outbox {
    /**
     * The largest message that we originate. With all headers it fits into IPv6's smallest MTU, and so into the link of
     * any MPR. That is necessary because an MPR cannot split our message.
     */
    private static final int MAX_MESSAGE_BYTES = 1212;

    /** Messages are never split to a smaller size than this. If the MTU is smaller still, IP fragments the packet. */
    private static final int MIN_MESSAGE_BYTES = 128;

    /** The largest packet that we build, whatever the MTU, because olsrd drops packets that are much larger. */
    private static final int MAX_PACKET_BYTES = 1472;

    /** If the first packet number that olsrd sees is 256 or less, it counts all lower numbers as lost packets. */
    private static final int LOWEST_FIRST_PACKET = 257;

    /** Messages that are overdue by this much have waited through a suspend. They are outdated, and are dropped. */
    private static final Duration STALE_AFTER = Duration.ofSeconds(5);

    /** How many of our latest messages we recognize as ours. No older message is still circulating in the mesh. */
    private static final int RECENT_MESSAGES = 2048;

    /**
     * The largest message that we relay. This is far more than any router originates, and even with a seal it is far
     * less than the largest datagram.
     */
    private static final int LARGEST_RELAYED = 8192;

    private final LocalNode node;
    private final SealGenerator seals;
    private final Map<InterfaceId, SendQueue> queues = new TreeMap<>();
    private SequenceNumber lastMessage;
    private SequenceNumber lastOneHop;
    private int recentlySent;
    private TunnelFloodPolicy tunnelFloodPolicy = TunnelFloodPolicy.UNRESTRICTED;
    private Consumer<InterfaceId> beforeSend = on -> {};

    /** The messages that wait for one interface. All of them are sent when the most urgent one is due. */
    private final class SendQueue {
        private final List<Message> messages = new ArrayList<>();
        private final Clock.Timer sendTimer = node.clock().timer(this::dropIfStale);
        private Time due = Time.NEVER;
        private int bytes;
        private SequenceNumber nextPacket = new SequenceNumber(node.random().nextInt(LOWEST_FIRST_PACKET, 1 << 15));

        void add(Message message, Time latest) {
            messages.add(message);
            bytes += message.size();
            due = due.orEarlier(latest);
            sendTimer.setIfEarlier(due);
        }

        private void dropIfStale() {
            if (node.clock().hasReached(due.plus(STALE_AFTER))) {
                clear();
            }
        }

        void clear() {
            messages.clear();
            bytes = 0;
            due = Time.NEVER;
            sendTimer.cancel();
        }
    }

    public Outbox(LocalNode node, SequenceNumber lastMessage) {
        this.node = node;
        this.seals = new SealGenerator(node);
        this.lastMessage = lastMessage;
        this.lastOneHop = lastMessage;
    }

    public void setTunnelFloodPolicy(TunnelFloodPolicy rule) {
        tunnelFloodPolicy = rule;
    }

    /**
     * Sets a callback that runs just before a packet leaves an interface. Messages that the callback sends on that
     * interface join the packet.
     */
    public void beforeEachSend(Consumer<InterfaceId> callback) {
        beforeSend = callback;
    }

    public SequenceNumber lastMessage() {
        return lastMessage;
    }

    public boolean hasSent(Message message) {
        return message.originator().equals(node.mainAddress())
                && lastMessage.stepsSince(message.sequence()) < recentlySent;
    }

    public boolean hasSealed(Seal seal) {
        return seals.hasMade(seal);
    }

    /** Returns the largest size, in bytes, that the body of one of our messages may have. */
    public int maxBodyBytes() {
        int maxBytes = MAX_MESSAGE_BYTES;
        for (LocalInterface each : node.interfaces()) {
            maxBytes = Math.min(maxBytes, maxPacketBytes(each) - Packet.HEADER_BYTES);
        }
        return Math.max(maxBytes, MIN_MESSAGE_BYTES) - Message.headerBytes(node.family());
    }

    /** Sends to the neighbors on one interface. */
    public void send(InterfaceId on, Body body, Duration validity) {
        sendWithin(on, body, validity, Duration.ZERO);
    }

    /** Sends to the neighbors on one interface with its next packet, or by itself once {@code delay} has passed. */
    public void sendWithin(InterfaceId on, Body body, Duration validity, Duration delay) {
        for (Message message : originate(body, validity, 1)) {
            lastOneHop = message.sequence();
            queue(on).add(message, node.clock().in(delay));
        }
    }

    public void sendUnchanged(InterfaceId on, Message message) {
        if (node.findInterface(on) != null) {
            queue(on).add(message, node.clock().now());
        }
    }

    /** Floods a body to the whole mesh, and returns the messages that were made from the body. */
    public List<Message> flood(Body body, Duration validity) {
        return flood(body, validity, Message.MAX_TTL, node.interfaces());
    }

    /** Floods a body from some of our interfaces, as far as {@code ttl} allows. */
    public List<Message> flood(Body body, Duration validity, int ttl, Collection<LocalInterface> interfaces) {
        List<Message> messages = originate(body, validity, ttl);
        messages.forEach(message -> broadcast(message, node.clock().now(), interfaces));
        return messages;
    }

    /** Queues other nodes' messages for retransmission (§3.4.1 steps 6 to 8). */
    public void forward(List<Message> messages, Duration delay) {
        Time latest = node.clock().in(delay);
        int waiting = 0;
        for (SendQueue queue : queues.values()) {
            waiting = Math.max(waiting, queue.bytes);
        }
        for (Message message : messages) {
            int size = message.size();
            if (size > LARGEST_RELAYED || waiting + size > Limit.RELAY_BYTES.most()) {
                node.limits().recordRefusal(Limit.RELAY_BYTES);
            } else {
                waiting += size;
                broadcast(message.relayed(), latest, node.interfaces());
            }
        }
    }

    public void forget(InterfaceId id) {
        SendQueue queue = queues.remove(id);
        if (queue != null) {
            queue.clear();
        }
    }

    public List<Output.Transmission> takeDue() {
        return takeDue(1);
    }

    /** Returns the packets that are due. Each message is sent {@code times} times, each time in a separate packet. */
    public List<Output.Transmission> takeDue(int times) {
        List<Output.Transmission> transmissions = new ArrayList<>();
        for (LocalInterface each : node.interfaces()) {
            SendQueue queue = queue(each.id());
            if (node.clock().hasReached(queue.due)) {
                beforeSend.accept(each.id());
                for (int sent = 0; sent < times; sent++) {
                    for (Packet packet : Packet.pack(queue.messages, maxPacketBytes(each), queue.nextPacket)) {
                        transmissions.add(new Output.Transmission(each.id(), seals.seal(packet, lastOneHop)));
                        queue.nextPacket = packet.sequence().next();
                    }
                }
                queue.clear();
            }
        }
        return transmissions;
    }

    private void broadcast(Message message, Time latest, Collection<LocalInterface> interfaces) {
        for (LocalInterface each : interfaces) {
            if (each.isTunnel()) {
                tunnelFloodPolicy
                        .delayOf(message)
                        .ifPresent(delay -> queue(each.id()).add(message, latest.plus(delay)));
            } else {
                queue(each.id()).add(message, latest);
            }
        }
    }

    private List<Message> originate(Body body, Duration validity, int ttl) {
        List<Message> messages = new ArrayList<>();
        for (Body part : body.split(node.family(), maxBodyBytes())) {
            lastMessage = lastMessage.next();
            recentlySent = Math.min(recentlySent + 1, RECENT_MESSAGES);
            messages.add(new Message(Vtime.atLeast(validity), node.mainAddress(), ttl, 0, lastMessage, part));
        }
        return messages;
    }

    private int maxPacketBytes(LocalInterface on) {
        return Math.min(MAX_PACKET_BYTES, on.mtu() - node.family().transportBytes()) - seals.bytes();
    }

    private SendQueue queue(InterfaceId id) {
        return queues.computeIfAbsent(id, unused -> new SendQueue());
    }
}
