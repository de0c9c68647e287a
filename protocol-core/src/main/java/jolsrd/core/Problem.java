package jolsrd.core;

import jolsrd.message.Address;

/** Something that keeps two nodes from meshing, and that only an operator can put right. */
public record Problem(Kind kind, Address address) {
    /** What is wrong with the address. */
    public enum Kind {
        /** It sends the HELLOs of another dialect. */
        OTHER_DIALECT,
        /** It puts link quality into other bytes of the quality word. */
        OTHER_ENCODING,
        /** It runs another protocol. */
        OTHER_PROTOCOL,
        /** We hear it, but it has long failed to hear us. */
        ONE_WAY,
        /** Two nodes use it. It is ours, or a neighbor's. */
        DUPLICATE_ADDRESS,
        /** It signs with none of our keys. */
        OTHER_KEY,
        /** We have a key, and it does not sign. */
        NO_KEY,
        /** It requires a key, and we have none. */
        KEY_NEEDED
    }
}
