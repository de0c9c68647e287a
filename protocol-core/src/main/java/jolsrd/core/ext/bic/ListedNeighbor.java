package jolsrd.core.ext.bic;

import java.nio.ByteBuffer;
import java.util.Optional;
import jolsrd.message.Address;
import jolsrd.message.Family;

/**
 * What a BIC-OLSR HELLO says of one of its sender's neighbors.
 *
 * @param overInternet whether the link is an Internet link
 * @param gateway whether the sender is a cluster head and has chosen this neighbor as a cluster gateway
 */
record ListedNeighbor(
        Weight weight, Optional<Address> head, boolean willing, boolean uplink, boolean overInternet, boolean gateway) {
    static final ListedNeighbor UNKNOWN = new ListedNeighbor(Weight.NONE, Optional.empty(), false, false, false, false);

    static int size(Family family) {
        return 3 + family.addressBytes();
    }

    void write(Family family, ByteBuffer out) {
        out.put((byte) ((willing ? 1 : 0) | (uplink ? 2 : 0) | (overInternet ? 4 : 0) | (gateway ? 8 : 0)))
                .putChar((char) weight.thousandths());
        writeHead(head, family, out);
    }

    static ListedNeighbor read(Family family, ByteBuffer in) {
        int flags = in.get();
        return new ListedNeighbor(
                new Weight(in.getChar()),
                readHead(family, in),
                (flags & 1) != 0,
                (flags & 2) != 0,
                (flags & 4) != 0,
                (flags & 8) != 0);
    }

    static void writeHead(Optional<Address> head, Family family, ByteBuffer out) {
        head.orElse(new Address(family, 0, 0)).write(out);
    }

    static Optional<Address> readHead(Family family, ByteBuffer in) {
        return Optional.of(Address.read(family, in)).filter(Address::isRoutable);
    }
}
