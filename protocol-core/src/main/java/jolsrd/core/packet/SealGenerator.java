package jolsrd.core.packet;

import java.util.ArrayList;
import java.util.List;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.Authentication;
import jolsrd.message.Message;
import jolsrd.message.Nonce;
import jolsrd.message.Packet;
import jolsrd.message.Seal;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Vtime;
import org.jspecify.annotations.Nullable;

/** Makes the seals of our packets (RFC 8967 §4.2). One index and one counter serve all interfaces. */
final class SealGenerator {
    private final LocalNode node;
    private @Nullable Nonce index;
    private int counter;

    SealGenerator(LocalNode node) {
        this.node = node;
    }

    /** Returns the number of bytes that a seal adds to a packet. */
    int bytes() {
        int keys = node.parameters().authentication().keys();
        return keys == 0 ? 0 : Message.headerBytes(node.family()) + Seal.FIXED_BYTES + keys * Seal.MAC_BYTES;
    }

    boolean hasMade(Seal seal) {
        return seal.index().equals(index);
    }

    /**
     * Returns the packet with a seal as its first message, or unchanged if we have no key. {@code number} must not be
     * the sequence number of a flooded message: a node that does not know seals enters the seal into its duplicate set,
     * and would then take that flooded message for a duplicate.
     */
    Packet seal(Packet packet, SequenceNumber number) {
        Authentication ours = node.parameters().authentication();
        if (ours.keys() == 0) {
            return packet;
        }
        if (++counter == 0 || index == null) {
            index = new Nonce(node.random().nextLong());
        }
        List<Message> messages = new ArrayList<>(packet.messages());
        messages.add(
                0,
                new Message(
                        Vtime.SHORTEST,
                        node.mainAddress(),
                        1,
                        0,
                        number,
                        new Seal(ours.required(), ours.keys(), index, counter)));
        return new Packet(packet.sequence(), messages);
    }
}
