package jolsrd.codec;

/** Why received bytes could not be read. */
public enum Defect {
    /** The packet is too short to hold one message (RFC 3626 §3.4 step 1). */
    PACKET_TOO_SHORT,
    /** The Packet Length field is not the datagram's length. */
    PACKET_LENGTH_MISMATCH,
    /** A Message Size is smaller than a header, or reaches past the end of the packet. */
    BAD_MESSAGE_SIZE,
    /** A body ends inside its fixed fields or inside an entry. */
    BAD_BODY_SIZE,
    /** A HELLO's Link Message Size is smaller than its header, reaches past the end or splits an address. */
    BAD_LINK_BLOCK_SIZE,
    /** A HELLO's willingness is above 7. */
    BAD_WILLINGNESS,
    /** A row of an ERBOR update is not a valid prefix: its length is too great, or it has host bits set. */
    BAD_ROW
}
