package jolsrd.message;

/** A message with its header (RFC 3626 §3.3.2). */
public record Message(Vtime validity, Address originator, int ttl, int hopCount, SequenceNumber sequence, Body body) {
    public static final int MAX_TTL = 255;

    public Message {
        Fields.requireByte("TTL", ttl);
        Fields.requireByte("hop count", hopCount);
    }

    public static int headerBytes(Family family) {
        return 8 + family.addressBytes();
    }

    /** Returns the size of the encoded message in bytes, including its header. */
    public int size() {
        return headerBytes(originator.family()) + body.size(originator.family());
    }

    /** Returns a message with the same header and another body. */
    public Message with(Body other) {
        return new Message(validity, originator, ttl, hopCount, sequence, other);
    }

    /** Returns this message as a relay forwards it: TTL one less, hop count one more (§3.4.1 steps 6 and 7). */
    public Message relayed() {
        return new Message(validity, originator, ttl - 1, Math.min(hopCount + 1, MAX_TTL), sequence, body);
    }
}
