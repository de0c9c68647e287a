package jolsrd.sim.field;

/** What an experiment yields. Counts are of the whole mesh, after the warm-up. */
public enum Measure {
    DELIVERY_PERCENT,
    DELAY_MS,
    THROUGHPUT_KBIT,
    HOPS,
    /** Hops taken, over the fewest by radio. */
    STRETCH,
    /** Of the pairs that radio connects, those whose route is narrower than it could be, at the end. */
    NARROW_PERCENT,
    /** The nodes whose battery has lasted. */
    ALIVE_PERCENT,
    /** The nodes that any other has chosen. */
    RELAYS,
    CONTROL_PACKETS,
    CONTROL_MESSAGES,
    /** With relayed ones, and those that take a TC's place. */
    TC_MESSAGES,
    /** For each node and second, with IP and UDP headers. */
    BYTES_SENT,
    /** The same of what the routers were handed, less the content of duplicates and of filtered updates. */
    BYTES_PROCESSED,
    /** With ERBOR, the two for its {@link WholeTable} baseline. */
    WHOLE_TABLE_SENT,
    WHOLE_TABLE_PROCESSED
}
