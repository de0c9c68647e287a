package jolsrd.kernel.neighbor;

/** When the kernel is to probe a neighbor. */
public enum ProbeTime {
    NOW,
    /** When the next packet is sent to the neighbor. */
    ON_NEXT_USE,
    /** Now, but only if the neighbor's MAC address is unknown. */
    IF_UNKNOWN
}
