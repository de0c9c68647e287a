package jolsrd.kernel.neighbor;

/** When the kernel is to probe a neighbor. */
public enum ProbeTime {
    NOW,
    /** When a packet is next sent to it. */
    ON_NEXT_USE,
    /** Now, if its MAC address is unknown. */
    IF_UNKNOWN
}
