package jolsrd.codec;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Message;
import jolsrd.message.Packet;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Vtime;

/**
 * Decodes OLSR packets from datagrams, and checks every length field before using it.
 *
 * <p>If the packet length or a message size is wrong, the whole packet is dropped. If only a message's body is
 * malformed, only that message is dropped. Relays put other nodes' messages into one packet with their own, and one
 * distant node must not be able to make us drop the rest of such a packet.
 */
public final class PacketDecoder {
    private static final int MESSAGE_SIZE_OFFSET = 2;

    private PacketDecoder() {}

    /**
     * Decodes the remaining bytes of {@code datagram} without changing its position. Calls {@code dropped} once for
     * each packet or message that is dropped, and returns empty if the whole packet is.
     */
    public static Optional<Packet> decode(Family family, ByteBuffer datagram, Consumer<Defect> dropped) {
        ByteBuffer in = datagram.slice();
        try {
            if (in.remaining() < Packet.HEADER_BYTES + Message.headerBytes(family)) {
                throw new Malformed(Defect.PACKET_TOO_SHORT);
            }
            if (in.getChar() != in.limit()) {
                throw new Malformed(Defect.PACKET_LENGTH_MISMATCH);
            }
            SequenceNumber sequence = new SequenceNumber(in.getChar());
            return Optional.of(new Packet(sequence, decodeMessages(family, splitIntoMessages(family, in), dropped)));
        } catch (Malformed e) {
            dropped.accept(e.defect());
            return Optional.empty();
        }
    }

    private static List<ByteBuffer> splitIntoMessages(Family family, ByteBuffer in) throws Malformed {
        int header = Message.headerBytes(family);
        List<ByteBuffer> encodedMessages = new ArrayList<>();
        while (in.hasRemaining()) {
            int size = in.remaining() < header ? 0 : in.getChar(in.position() + MESSAGE_SIZE_OFFSET);
            if (size < header || size > in.remaining()) {
                throw new Malformed(Defect.BAD_MESSAGE_SIZE);
            }
            encodedMessages.add(BodyDecoder.readSlice(in, size));
        }
        return encodedMessages;
    }

    private static List<Message> decodeMessages(
            Family family, List<ByteBuffer> encodedMessages, Consumer<Defect> dropped) {
        List<Message> messages = new ArrayList<>(encodedMessages.size());
        for (ByteBuffer encoded : encodedMessages) {
            try {
                messages.add(decodeMessage(family, encoded));
            } catch (Malformed e) {
                dropped.accept(e.defect());
            }
        }
        return messages;
    }

    private static Message decodeMessage(Family family, ByteBuffer in) throws Malformed {
        int type = Byte.toUnsignedInt(in.get());
        Vtime validity = new Vtime(Byte.toUnsignedInt(in.get()));
        in.getChar(); // Message Size, which splitIntoMessages() has already used
        Address originator = Address.read(family, in);
        int ttl = Byte.toUnsignedInt(in.get());
        int hopCount = Byte.toUnsignedInt(in.get());
        SequenceNumber sequence = new SequenceNumber(in.getChar());
        return new Message(validity, originator, ttl, hopCount, sequence, BodyDecoder.decode(type, family, in));
    }
}
