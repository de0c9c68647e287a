package jolsrd.message;

import java.util.List;

/**
 * A topology control (TC) message, which lists the neighbors that a node advertises (RFC 3626 §9.1).
 *
 * @param ansn the advertised neighbor sequence number, which the originator raises when its TC changes
 * @param reserved the Reserved field, which is zero in our own TCs. It is kept so that another node's TC is relayed
 *     unchanged.
 */
public record Tc(SequenceNumber ansn, int reserved, List<Address> neighbors) implements Body {
    public static final int TYPE = MessageType.TC;
    public static final int FIXED_BYTES = 4;

    public Tc {
        Fields.requireShort("reserved", reserved);
        neighbors = List.copyOf(neighbors);
    }

    public Tc(SequenceNumber ansn, List<Address> neighbors) {
        this(ansn, 0, neighbors);
    }

    @Override
    public int type() {
        return TYPE;
    }

    @Override
    public int size(Family family) {
        return FIXED_BYTES + neighbors.size() * family.addressBytes();
    }

    @Override
    public List<Tc> split(Family family, int room) {
        return Chunks.split(neighbors, family.addressBytes(), room - FIXED_BYTES, part -> new Tc(ansn, reserved, part));
    }
}
