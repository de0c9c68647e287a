package jolsrd.kernel.neighbor;

/** When the kernel is to probe a neighbor. */
public enum ProbeTime {
    /** At once. If the MAC address is unknown, the kernel resolves it instead. */
    NOW,
    /** When the next packet is sent to the neighbor. This does nothing if the MAC address is unknown. */
    ON_NEXT_USE,
    /** Now, but only if the neighbor's MAC address is unknown. */
    IF_UNKNOWN
}
