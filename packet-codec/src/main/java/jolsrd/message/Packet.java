package jolsrd.message;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The payload of one UDP datagram (RFC 3626 §3.3). */
public record Packet(SequenceNumber sequence, List<Message> messages) {
    /** The UDP port, at both ends (§3.1). */
    public static final int PORT = 698;

    public static final int HEADER_BYTES = 4;

    public Packet {
        messages = List.copyOf(messages);
    }

    /**
     * Puts messages, in order, into packets of at most {@code room} bytes, numbered from {@code first}. A message that
     * is larger by itself gets a packet of its own, which IP then fragments. A message and its companion
     * share a packet if they fit into one.
     */
    public static List<Packet> pack(List<Message> messages, int room, SequenceNumber first) {
        List<Packet> packets = new ArrayList<>();
        int from = 0;
        int used = HEADER_BYTES;
        for (int next = 1; next <= messages.size(); next++) {
            used += messages.get(next - 1).size();
            // olsrd stops reading at a message whose size is not a multiple of four, so such a message must be the last
            // in its packet.
            if (next == messages.size() || used + sizeWithCompanion(messages, next, room) > room || used % 4 != 0) {
                packets.add(new Packet(first.plus(packets.size()), messages.subList(from, next)));
                from = next;
                used = HEADER_BYTES;
            }
        }
        return packets;
    }

    private static int sizeWithCompanion(List<Message> messages, int index, int room) {
        int alone = messages.get(index).size();
        if (index + 1 == messages.size() || !(messages.get(index + 1).body() instanceof Companion)) {
            return alone;
        }
        int both = alone + messages.get(index + 1).size();
        return HEADER_BYTES + both <= room ? both : alone;
    }

    /** Returns the packet's seal. A seal is ignored unless it is the first message. */
    public Optional<Seal> seal() {
        return !messages.isEmpty() && messages.get(0).body() instanceof Seal seal
                ? Optional.of(seal)
                : Optional.empty();
    }

    /** Returns the size of the encoded packet in bytes, without the IP and UDP headers. */
    public int size() {
        int size = HEADER_BYTES;
        for (Message message : messages) {
            size += message.size();
        }
        return size;
    }
}
