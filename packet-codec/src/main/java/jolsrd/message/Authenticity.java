package jolsrd.message;

/** The result of verifying a packet's MACs. It does not say whether the packet is fresh or a replay. */
public enum Authenticity {
    /** A holder of one of our keys sent these bytes from this address. */
    AUTHENTIC,
    /** The packet was signed with another key, was modified, or was replayed from another address. */
    OTHER_KEY,
    /** The packet has no seal, or we have no key to verify it with. */
    UNSIGNED
}
