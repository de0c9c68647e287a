package jolsrd.sim.field;

/** The quantities that an experiment measures. Counts cover the whole mesh, and start after the warm-up. */
public enum Measure {
    DELIVERY_PERCENT,
    DELAY_MS,
    THROUGHPUT_KBIT,
    HOPS,
    /** The hops that a packet took, divided by the fewest radio hops that were possible. */
    STRETCH,
    /**
     * The percentage of the pairs of nodes connected by radio whose route, at the end of the run, has less bandwidth
     * than the best path.
     */
    NARROW_PERCENT,
    /** The percentage of the nodes whose battery lasted until the end. */
    ALIVE_PERCENT,
    /** The mean number of nodes that at least one other node has chosen as a relay. */
    RELAYS,
    CONTROL_PACKETS,
    CONTROL_MESSAGES,
    /** The number of TCs sent, including relayed ones and the messages that other protocols send in place of a TC. */
    TC_MESSAGES,
    /** The control bytes sent per node and second, including IP and UDP headers. */
    BYTES_SENT,
    /**
     * The control bytes received per node and second, including IP and UDP headers, minus the content of duplicates and
     * of the updates that ERBOR filters out.
     */
    BYTES_PROCESSED,
    /**
     * For ERBOR only, this and the next measure are the bytes sent and processed by the {@link WholeTable} baseline.
     */
    WHOLE_TABLE_SENT,
    WHOLE_TABLE_PROCESSED
}
