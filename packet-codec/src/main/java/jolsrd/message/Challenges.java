package jolsrd.message;

import java.util.List;

/**
 * A message for replay protection. It asks neighbor interfaces to prove that their packets are fresh by repeating a
 * nonce, and it answers the neighbors that asked the same of the sender (RFC 8967 §4.3.1).
 */
public record Challenges(List<Entry> entries) implements Body {
    public static final int TYPE = MessageType.CHALLENGES;
    public static final int FIXED_BYTES = 4;

    /** A request to the interface with the address {@code to}, or the reply to a request from that interface. */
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
        return Chunks.split(entries, Entry.size(family), room - FIXED_BYTES, Challenges::new);
    }
}
