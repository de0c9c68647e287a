package jolsrd.core;

/** Why a well-formed packet, or a part of one, was ignored. */
public enum Drop {
    /** The packet's source cannot be a neighbor interface. */
    BAD_SOURCE,
    /** The originator is an address to which no route may lead. */
    BAD_ORIGINATOR,
    /** The time to live was zero (RFC 3626 §3.4 step 2). */
    NO_TIME_TO_LIVE,
    /** The sender is not a symmetric neighbor (§3.4.1 step 1). Usual while a link forms. */
    SENDER_NOT_SYMMETRIC,
    /** A newer TC had already arrived (§9.5 step 2). */
    OLD_ANSN,
    /** A listed address is a loopback, multicast or reserved one. */
    BAD_ADDRESS,
    /** An announced network has host bits or a mask with holes, or lies in such a range. */
    BAD_PREFIX,
    /** An announced network or a declared interface is one of our own. */
    OWN_PREFIX,
    /** We require the mesh key, and the packet is not signed. */
    UNSIGNED,
    /** None of the packet's MACs was made with a key of ours, for these bytes and this source. */
    OTHER_KEY,
    /** An authentic packet's sender has yet to answer our challenge. Usual while a link forms. */
    UNPROVEN,
    /** An authentic packet's counter is not above the last. */
    REPLAYED,
    /** An IA that no member made. */
    FORGED_IA
}
