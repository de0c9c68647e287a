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

    /** Bytes on the wire, header included. */
    public int size() {
        return headerBytes(originator.family()) + body.size(originator.family());
    }

    public Message with(Body other) {
        return new Message(validity, originator, ttl, hopCount, sequence, other);
    }

    /** This message one hop further on (§3.4.1 steps 6 and 7). */
    public Message relayed() {
        return new Message(validity, originator, ttl - 1, Math.min(hopCount + 1, MAX_TTL), sequence, body);
    }
}
