package jolsrd.message;

import java.util.List;

/**
 * The message that holds a packet's signature, in the form of message authentication codes (MACs), and a counter
 * against replays. It is the first message of a signed packet (docs/wire-format.md).
 *
 * <p>The MACs cover the encoded packet, so this record does not hold them. They are filled in after encoding and
 * verified before decoding.
 *
 * @param required whether the sender ignores packets that are not signed
 * @param macs the number of MACs, which is one for each of the sender's keys
 * @param index a random number that the sender draws anew at each start (RFC 8967 §3.1)
 * @param counter the unsigned number of packets that were sent with this index
 */
public record Seal(boolean required, int macs, Nonce index, int counter) implements Body {
    public static final int TYPE = MessageType.SEAL;
    public static final int MOST_MACS = 4;

    /** The length of one MAC: HMAC-SHA-256 truncated to 128 bits, as IPsec uses it (RFC 4868). */
    public static final int MAC_BYTES = 16;

    /** The offset in the body of the byte that holds the number of MACs. */
    public static final int COUNT_OFFSET = 5;

    /** The length of the part of the body that precedes the MACs. */
    public static final int FIXED_BYTES = 20;

    public Seal {
        Fields.require("number of MACs", macs, MOST_MACS);
    }

    @Override
    public int type() {
        return TYPE;
    }

    @Override
    public int size(Family family) {
        return FIXED_BYTES + macs * MAC_BYTES;
    }

    @Override
    public List<Seal> split(Family family, int room) {
        return List.of(this);
    }
}
