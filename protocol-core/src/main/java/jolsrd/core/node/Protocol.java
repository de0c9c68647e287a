package jolsrd.core.node;

/**
 * The routing protocol, on which the whole mesh must agree. The ordinals are sent in messages, so the order of the
 * constants must not change.
 */
public enum Protocol {
    OLSR,
    /** Marcou's BIC-OLSR, in which only cluster heads advertise links. */
    BIC,
    /** Hassan's routing by position, between sources and sinks. */
    GEO,
    /** Bambrik's distance-vector protocol, which has no message in common with the other protocols. */
    ERBOR
}
