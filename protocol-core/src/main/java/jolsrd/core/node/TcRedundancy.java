package jolsrd.core.node;

/** Which neighbors a node advertises in its TCs (RFC 3626 §15.1). */
public enum TcRedundancy {
    /** 0: its MPR selectors. */
    SELECTORS,
    /** 1: its MPR selectors and its MPRs. */
    RELAYS,
    /** 2: all symmetric neighbors. */
    ALL
}
