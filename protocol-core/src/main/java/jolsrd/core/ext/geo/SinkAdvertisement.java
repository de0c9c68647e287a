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
 * @param sequence the sink's sequence number, which the sink raises on request
 * @param distance in hops, where a lossy link counts as several; {@link #UNREACHABLE} if the node has no path to the
 *     sink
 * @param requestNewerThan if present, a request for a sequence number newer than this one, made by this node or by one
 *     farther from the sink
 */
record SinkAdvertisement(
        Address sink,
        SequenceNumber sequence,
        int distance,
        Optional<SequenceNumber> requestNewerThan,
        Optional<Position> position) {
    static final int UNREACHABLE = 255;

    static int size(Family family) {
        return family.addressBytes() + 6 + Position.BYTES;
    }

    static SinkAdvertisement read(Family family, ByteBuffer in) {
        Address sink = Address.read(family, in);
        SequenceNumber sequence = new SequenceNumber(in.getChar());
        int distance = Byte.toUnsignedInt(in.get());
        boolean requests = (in.get() & 1) != 0;
        return new SinkAdvertisement(
                sink,
                sequence,
                distance,
                Optional.of(new SequenceNumber(in.getChar())).filter(unused -> requests),
                Position.read(in));
    }

    void write(ByteBuffer out) {
        sink.write(out);
        out.putChar((char) sequence.value())
                .put((byte) distance)
                .put((byte) (requestNewerThan.isPresent() ? 1 : 0))
                .putChar((char) requestNewerThan.orElse(sequence).value());
        Position.write(position, out);
    }

    boolean isUnreachable() {
        return distance == UNREACHABLE;
    }

    /**
     * Whether a node that has advertised {@code other} can route by this advertisement without forming a loop. This is
     * Babel's feasibility condition (RFC 8966 §3.5.1).
     */
    boolean isFeasibleAgainst(SinkAdvertisement other) {
        return sequence.isNewerThan(other.sequence) || (sequence.equals(other.sequence) && distance < other.distance);
    }

    /** Whether the sender is exactly as near to the sink as that of {@code other}, so neither relays for the other. */
    boolean isAsNearAs(SinkAdvertisement other) {
        return sequence.equals(other.sequence) && distance == other.distance;
    }

    SinkAdvertisement withoutPosition() {
        return new SinkAdvertisement(sink, sequence, distance, requestNewerThan, Optional.empty());
    }
}
