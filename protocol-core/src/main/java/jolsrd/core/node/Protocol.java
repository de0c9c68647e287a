package jolsrd.core.node;

/** The routing protocol, on which the whole mesh must agree. The order is the wire's. */
public enum Protocol {
    OLSR,
    /** Marcou's BIC-OLSR, in which only cluster heads advertise links. */
    BIC,
    /** Hassan's routing by position, between sources and sinks. */
    GEO,
    /** Bambrik's distance vectors, which share no message with the others. */
    ERBOR
}
