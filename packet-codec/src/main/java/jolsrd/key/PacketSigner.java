package jolsrd.key;

import java.nio.ByteBuffer;
import java.util.List;
import jolsrd.message.Address;
import jolsrd.message.Authenticity;
import jolsrd.message.Companion;
import jolsrd.message.Family;
import jolsrd.message.Message;
import jolsrd.message.Packet;
import jolsrd.message.Seal;

/**
 * Signs and verifies encoded packets. The {@link Seal}, which holds the MACs, is at a fixed offset, so a packet from an
 * unknown sender can be verified without being parsed.
 */
public final class PacketSigner {
    private final Signer signer;

    public PacketSigner(List<MeshKey> keys) {
        signer = new Signer(keys, "packet");
    }

    /** Fills in the MACs of a packet that begins with a seal, and leaves any other as it is. */
    public void sign(Address source, byte[] packet) {
        ByteBuffer bytes = ByteBuffer.wrap(packet);
        int length = macBytes(source.family(), bytes);
        if (length > 0) {
            bytes.put(macOffset(source.family()), signer.sign(signedBytes(source, bytes, length)), 0, length);
        }
    }

    /** Verifies the MACs of the packet in the remaining bytes of {@code datagram}, without changing its position. */
    public Authenticity check(Address source, ByteBuffer datagram) {
        ByteBuffer bytes = datagram.slice();
        int length = signer.keys() == 0 ? 0 : macBytes(source.family(), bytes);
        if (length == 0) {
            return Authenticity.UNSIGNED;
        }
        return signer.verifies(bytes.slice(macOffset(source.family()), length), signedBytes(source, bytes, length))
                ? Authenticity.AUTHENTIC
                : Authenticity.OTHER_KEY;
    }

    /** Returns the total length of the packet's MACs, or zero if the packet does not begin with a complete seal. */
    private static int macBytes(Family family, ByteBuffer packet) {
        int body = macOffset(family) - Seal.FIXED_BYTES;
        if (packet.limit() < macOffset(family)
                || Byte.toUnsignedInt(packet.get(Packet.HEADER_BYTES)) != Seal.TYPE
                || packet.getInt(body) != Companion.MAGIC) {
            return 0;
        }
        int count = Byte.toUnsignedInt(packet.get(body + Seal.COUNT_OFFSET));
        return count <= Seal.MOST_MACS && macOffset(family) + count * Seal.MAC_BYTES <= packet.limit()
                ? count * Seal.MAC_BYTES
                : 0;
    }

    private static int macOffset(Family family) {
        return Packet.HEADER_BYTES + Message.headerBytes(family) + Seal.FIXED_BYTES;
    }

    /**
     * Returns the bytes that the MACs cover: the length of the source address, that address, and the packet without its
     * MACs. The length ensures that an IPv4 packet cannot pass for an IPv6 one.
     */
    private static ByteBuffer[] signedBytes(Address source, ByteBuffer packet, int macBytes) {
        byte[] address = source.bytes();
        int start = macOffset(source.family());
        return new ByteBuffer[] {
            ByteBuffer.allocate(1 + address.length)
                    .put((byte) address.length)
                    .put(address)
                    .flip(),
            packet.slice(0, start),
            packet.slice(start + macBytes, packet.limit() - start - macBytes)
        };
    }
}
