package jolsrd.core;

/** Why a well-formed packet, or a part of one, was ignored. */
public enum Drop {
    /** The packet's source address cannot be the address of a neighbor's interface. */
    BAD_SOURCE,
    /** The originator is an address to which no route may lead. */
    BAD_ORIGINATOR,
    /** The time to live was zero (RFC 3626 §3.4 step 2). */
    NO_TIME_TO_LIVE,
    /** The sender is not a symmetric neighbor (§3.4.1 step 1). This is normal while a link forms. */
    SENDER_NOT_SYMMETRIC,
    /** A newer TC had already arrived (§9.5 step 2). */
    OLD_ANSN,
    /** A listed address is a loopback, multicast or reserved one. */
    BAD_ADDRESS,
    /** An announced network has host bits or a mask with holes, or lies in a loopback, multicast or reserved range. */
    BAD_PREFIX,
    /** An announced network or a declared interface is one of our own. */
    OWN_PREFIX,
    /** We require the mesh key, and the packet is not signed. */
    UNSIGNED,
    /** No MAC in the packet matches what one of our keys gives for this content and this source address. */
    OTHER_KEY,
    /**
     * The packet is authentic, but its sender has not yet answered our challenge. This is normal while a link forms.
     */
    UNPROVEN,
    /** The packet is authentic, but its counter is not higher than the last one that we accepted from its sender. */
    REPLAYED,
    /** An Internet access (IA) message was not signed with one of our mesh keys. */
    FORGED_IA,
    /** A name message has wrong lengths, or an entry that could mean something else in a file or on a web page. */
    BAD_NAME
}
