package jolsrd.message;

import java.util.List;

/**
 * Asks neighbor interfaces to prove that their packets are fresh, and answers those that asked us (RFC 8967 §4.3.1).
 */
public record Challenges(List<Entry> entries) implements Body {
    public static final int TYPE = MessageType.CHALLENGES;
    public static final int FIXED_BYTES = 4;

    /** A request to the interface with this address, or the reply to one of its requests. */
    public record Entry(boolean isReply, Address to, Nonce nonce) {
        public static int size(Family family) {
            return Integer.BYTES + family.addressBytes() + Nonce.BYTES;
        }
    }

    public Challenges {
        entries = List.copyOf(entries);
    }

    @Override
    public int type() {
        return TYPE;
    }

    @Override
    public int size(Family family) {
        return FIXED_BYTES + entries.size() * Entry.size(family);
    }

    @Override
    public List<Challenges> split(Family family, int room) {
        return Chunks.of(entries, Entry.size(family), room - FIXED_BYTES, Challenges::new);
    }
}
