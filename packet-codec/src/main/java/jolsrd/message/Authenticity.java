package jolsrd.message;

/** What a packet's MACs show of its sender. They do not show whether it was sent just now. */
public enum Authenticity {
    /** A holder of one of our keys sent these bytes from this address. */
    AUTHENTIC,
    /** It was signed with another key, changed, or sent again from another address. */
    OTHER_KEY,
    /** It has no seal, or we have no key to check it with. */
    UNSIGNED
}
