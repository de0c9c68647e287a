package jolsrd.sim.field;

/** What an experiment yields. Counts are of the whole mesh, after the warm-up. */
public enum Measure {
    DELIVERY_PERCENT,
    DELAY_MS,
    THROUGHPUT_KBIT,
    HOPS,
    /** Hops taken, over the fewest by radio. */
    STRETCH,
    /** The nodes that any other has chosen. */
    RELAYS,
    CONTROL_PACKETS,
    CONTROL_MESSAGES,
    /** With relayed ones, and those that take a TC's place. */
    TC_MESSAGES,
    /** For each node and second, with IP and UDP headers. */
    BYTES_SENT,
    /** The same of what the routers were handed. */
    BYTES_PROCESSED
}
