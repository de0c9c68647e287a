package jolsrd.message;

import java.util.List;

/**
 * The first message of a signed packet (docs/wire-format.md). Its MACs cover the packet's bytes, so they are filled in
 * after encoding and checked before decoding.
 *
 * @param required whether the sender ignores packets that are not signed
 * @param macs how many there are, one for each of the sender's keys
 * @param index drawn anew at each start (RFC 8967 §3.1)
 * @param counter of the packets sent under the index, unsigned
 */
public record Seal(boolean required, int macs, Nonce index, int counter) implements Body {
    public static final int TYPE = MessageType.SEAL;
    public static final int MOST_MACS = 4;

    /** HMAC-SHA-256 cut to 128 bits, as IPsec uses it (RFC 4868). */
    public static final int MAC_BYTES = 16;

    /** Where in the body the number of MACs stands. */
    public static final int COUNT_OFFSET = 5;

    /** All that goes before the MACs. */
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
