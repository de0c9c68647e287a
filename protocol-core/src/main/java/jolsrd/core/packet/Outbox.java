package jolsrd.core.packet;

import java.time.Duration;
import java.util.ArrayList;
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

/** Numbers our own messages, holds others' for their jitter, and packs both into packets (RFC 3626 §3.5). */
public final class Outbox {
    /** With headers this fits IPv6's smallest MTU, and so any relay's link: a relay cannot split our message. */
    private static final int MAX_MESSAGE_BYTES = 1212;

    /** The least that is worth splitting to; on a smaller MTU, IP fragments. */
    private static final int MIN_MESSAGE_BYTES = 128;

    /** olsrd drops what is much larger, whatever the MTU. */
    private static final int MAX_PACKET_BYTES = 1472;

    /** olsrd counts all the numbers below a first one of up to 256 as lost packets. */
    private static final int LOWEST_FIRST_PACKET = 257;

    /** Messages this late were held through a suspend, and would only mislead. */
    private static final Duration STALE_AFTER = Duration.ofSeconds(5);

    /** No echo of a message is still about after this many more. */
    private static final int RECENT = 2048;

    /** Far more than any router originates, and with a seal still far less than a datagram. */
    private static final int LARGEST_RELAYED = 8192;

    private final LocalNode node;
    private final SealGenerator seals;
    private final Map<InterfaceId, Line> lines = new TreeMap<>();
    private SequenceNumber lastMessage;
    private SequenceNumber lastOneHop;
    private int recentlySent;
    private TunnelFloodPolicy tunnelFloodPolicy = TunnelFloodPolicy.FREE;
    private Consumer<InterfaceId> beforeDeparture = on -> {};

    /** What waits for one interface. All of it leaves when the most urgent message must. */
    private final class Line {
        private final List<Message> messages = new ArrayList<>();
        private final Clock.Timer departure = node.clock().timer(this::dropIfStale);
        private Time due = Time.NEVER;
        private int bytes;
        private SequenceNumber nextPacket = new SequenceNumber(node.random().nextInt(LOWEST_FIRST_PACKET, 1 << 15));

        void add(Message message, Time latest) {
            messages.add(message);
            bytes += message.size();
            due = due.orEarlier(latest);
            departure.setIfEarlier(due);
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
            departure.cancel();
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

    /** {@code lastCall} runs when a packet is about to leave an interface. What it sends there joins that packet. */
    public void beforeEachDeparture(Consumer<InterfaceId> lastCall) {
        beforeDeparture = lastCall;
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

    /** The bytes that the body of one of our messages may have. */
    public int room() {
        int room = MAX_MESSAGE_BYTES;
        for (LocalInterface each : node.interfaces()) {
            room = Math.min(room, packetRoom(each) - Packet.HEADER_BYTES);
        }
        return Math.max(room, MIN_MESSAGE_BYTES) - Message.headerBytes(node.family());
    }

    /** Sends to the neighbors on one interface. */
    public void send(InterfaceId on, Body body, Duration validity) {
        for (Message message : originate(body, validity, 1)) {
            lastOneHop = message.sequence();
            line(on).add(message, node.clock().now());
        }
    }

    public void sendAsItIs(InterfaceId on, Message message) {
        if (node.interfaceWith(on) != null) {
            line(on).add(message, node.clock().now());
        }
    }

    /** Sends to the whole network, and returns the messages that it made. */
    public List<Message> flood(Body body, Duration validity) {
        List<Message> messages = originate(body, validity, Message.MAX_TTL);
        messages.forEach(message -> broadcast(message, node.clock().now()));
        return messages;
    }

    /** §3.4.1 steps 6 to 8. */
    public void forward(List<Message> messages, Duration delay) {
        Time latest = node.clock().in(delay);
        int waiting = 0;
        for (Line line : lines.values()) {
            waiting = Math.max(waiting, line.bytes);
        }
        for (Message message : messages) {
            int size = message.size();
            if (size > LARGEST_RELAYED || waiting + size > Limit.RELAY_BYTES.most()) {
                node.limits().refuse(Limit.RELAY_BYTES);
            } else {
                waiting += size;
                broadcast(message.relayed(), latest);
            }
        }
    }

    public void forget(InterfaceId id) {
        Line line = lines.remove(id);
        if (line != null) {
            line.clear();
        }
    }

    public List<Output.Transmission> takeDue() {
        return takeDue(1);
    }

    /** Each message goes out this many times, in packets of their own. */
    public List<Output.Transmission> takeDue(int times) {
        List<Output.Transmission> transmissions = new ArrayList<>();
        for (LocalInterface each : node.interfaces()) {
            Line line = line(each.id());
            if (node.clock().hasReached(line.due)) {
                beforeDeparture.accept(each.id());
                for (int sent = 0; sent < times; sent++) {
                    for (Packet packet : Packet.pack(line.messages, packetRoom(each), line.nextPacket)) {
                        transmissions.add(new Output.Transmission(each.id(), seals.seal(packet, lastOneHop)));
                        line.nextPacket = packet.sequence().next();
                    }
                }
                line.clear();
            }
        }
        return transmissions;
    }

    private void broadcast(Message message, Time latest) {
        for (LocalInterface each : node.interfaces()) {
            if (each.isTunnel()) {
                tunnelFloodPolicy
                        .delayOf(message)
                        .ifPresent(delay -> line(each.id()).add(message, latest.plus(delay)));
            } else {
                line(each.id()).add(message, latest);
            }
        }
    }

    private List<Message> originate(Body body, Duration validity, int ttl) {
        List<Message> messages = new ArrayList<>();
        for (Body part : body.split(node.family(), room())) {
            lastMessage = lastMessage.next();
            recentlySent = Math.min(recentlySent + 1, RECENT);
            messages.add(new Message(Vtime.atLeast(validity), node.mainAddress(), ttl, 0, lastMessage, part));
        }
        return messages;
    }

    private int packetRoom(LocalInterface on) {
        return Math.min(MAX_PACKET_BYTES, on.mtu() - node.family().transportBytes()) - seals.bytes();
    }

    private Line line(InterfaceId id) {
        return lines.computeIfAbsent(id, unused -> new Line());
    }
}
