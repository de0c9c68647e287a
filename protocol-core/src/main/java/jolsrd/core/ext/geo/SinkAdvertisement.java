package jolsrd.core.ext.geo;

import java.nio.ByteBuffer;
import java.util.Optional;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Position;
import jolsrd.message.SequenceNumber;

/**
 * What a node advertises in its HELLOs about its path to one sink.
 *
 * @param number the sink's sequence number, which the sink raises on request
 * @param distance in hops, where a lossy link counts as several; {@link #LOST} if the node has no path to the sink
 * @param outdated if present, a request for a sequence number newer than this one, made by this node or by one farther
 *     from the sink
 */
record SinkAdvertisement(
        Address sink,
        SequenceNumber number,
        int distance,
        Optional<SequenceNumber> outdated,
        Optional<Position> position) {
    static final int LOST = 255;

    static int size(Family family) {
        return family.addressBytes() + 6 + Position.BYTES;
    }

    static SinkAdvertisement read(Family family, ByteBuffer in) {
        Address sink = Address.read(family, in);
        SequenceNumber number = new SequenceNumber(in.getChar());
        int distance = Byte.toUnsignedInt(in.get());
        boolean requests = (in.get() & 1) != 0;
        return new SinkAdvertisement(
                sink,
                number,
                distance,
                Optional.of(new SequenceNumber(in.getChar())).filter(unused -> requests),
                Position.read(in));
    }

    void write(ByteBuffer out) {
        sink.write(out);
        out.putChar((char) number.value())
                .put((byte) distance)
                .put((byte) (outdated.isPresent() ? 1 : 0))
                .putChar((char) outdated.orElse(number).value());
        Position.write(position, out);
    }

    boolean isLost() {
        return distance == LOST;
    }

    /**
     * Whether a node that has advertised {@code other} can route by this advertisement without forming a loop. This is
     * Babel's feasibility condition (RFC 8966 §3.5.1).
     */
    boolean improvesOn(SinkAdvertisement other) {
        return number.isNewerThan(other.number) || (number.equals(other.number) && distance < other.distance);
    }

    SinkAdvertisement withoutPosition() {
        return new SinkAdvertisement(sink, number, distance, outdated, Optional.empty());
    }
}
