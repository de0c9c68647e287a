package jolsrd.key;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import jolsrd.codec.CardCodec;
import jolsrd.message.Address;
import jolsrd.message.Bytes;
import jolsrd.message.Contact;
import jolsrd.message.InternetAccess;
import jolsrd.message.Message;
import jolsrd.message.Packet;
import jolsrd.message.Seal;

/**
 * Signs and verifies the two messages that carry a node's card (its WireGuard key and endpoints): the Internet access
 * (IA) message and the first-contact datagram. Only one thread may use an instance.
 */
public final class CardSigner {
    private final Signer iaSigner;
    private final Signer contactSigner;

    public CardSigner(List<MeshKey> keys) {
        iaSigner = new Signer(keys, "internet access");
        contactSigner = new Signer(keys, "first contact");
    }

    /** Returns the packet with the MACs filled in for each IA message that this node originated. */
    public Packet sign(Packet packet, Address mainAddress) {
        return !hasIaMessage(packet)
                ? packet
                : new Packet(
                        packet.sequence(),
                        packet.messages().stream()
                                .map(message -> message.body() instanceof InternetAccess access
                                                && message.originator().equals(mainAddress)
                                        ? message.with(access.withMacs(
                                                Bytes.of(iaSigner.sign(signedBytes(mainAddress, access)))))
                                        : message)
                                .toList());
    }

    /**
     * Returns the packet without the IA messages that were not signed with one of our mesh keys, and runs
     * {@code forged} for each of them. A node without a key does not use IA messages itself, so it keeps them all for
     * relaying.
     */
    public Packet withoutForgeries(Packet packet, Runnable forged) {
        if (iaSigner.keys() == 0 || !hasIaMessage(packet)) {
            return packet;
        }
        List<Message> authentic = new ArrayList<>();
        for (Message message : packet.messages()) {
            if (message.body() instanceof InternetAccess access
                    && !iaSigner.verifies(access.macs().view(), signedBytes(message.originator(), access))) {
                forged.run();
            } else {
                authentic.add(message);
            }
        }
        return new Packet(packet.sequence(), authentic);
    }

    private static boolean hasIaMessage(Packet packet) {
        for (Message message : packet.messages()) {
            if (message.body() instanceof InternetAccess) {
                return true;
            }
        }
        return false;
    }

    private static ByteBuffer[] signedBytes(Address originator, InternetAccess access) {
        return new ByteBuffer[] {
            ByteBuffer.wrap(originator.bytes()),
            ByteBuffer.wrap(CardCodec.encode(access.withMacs(Bytes.of()), originator.family()))
        };
    }

    /** Returns a signed first-contact datagram: the encoded contact, its MACs, and one byte with their number. */
    public byte[] seal(Contact contact) {
        byte[] content = CardCodec.encode(contact);
        byte[] macs = contactSigner.sign(ByteBuffer.wrap(content));
        return ByteBuffer.allocate(content.length + macs.length + 1)
                .put(content)
                .put(macs)
                .put((byte) contactSigner.keys())
                .array();
    }

    /** Decodes a first-contact datagram. Returns empty unless it was signed with one of our mesh keys. */
    public Optional<Contact> open(ByteBuffer datagram) {
        ByteBuffer in = datagram.slice();
        int macs = in.hasRemaining()
                ? Math.min(Seal.MOST_MACS, Byte.toUnsignedInt(in.get(in.limit() - 1))) * Seal.MAC_BYTES
                : 0;
        int length = in.limit() - 1 - macs;
        return length > 0 && contactSigner.verifies(in.slice(length, macs), in.slice(0, length))
                ? CardCodec.decodeContact(in.slice(0, length))
                : Optional.empty();
    }
}
