package jolsrd.core;

import jolsrd.message.Address;

/** A fault that keeps two nodes from forming a mesh, and that only an operator can correct. */
public record Problem(Kind kind, Address address) {
    /** What is wrong with the node at the address. */
    public enum Kind {
        /** The node sends the HELLOs of another dialect. */
        OTHER_DIALECT,
        /** The node uses olsrd's other encoding, which puts link quality into different bytes of the field. */
        OTHER_ENCODING,
        /** The node runs another protocol. */
        OTHER_PROTOCOL,
        /** We hear the node, but for a long time it has not heard us. */
        ONE_WAY,
        /** Two nodes use the same address, which is either ours or a neighbor's. */
        DUPLICATE_ADDRESS,
        /** The node signs its packets with a key that we do not have. */
        OTHER_KEY,
        /** We have a mesh key, and the node does not sign its packets. */
        NO_KEY,
        /** The node requires a mesh key, and we have none. */
        KEY_NEEDED
    }
}
