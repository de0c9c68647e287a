package jolsrd.sim.wifi;

/** What time on the air is spent on. */
public enum FrameKind {
    CONTROL,
    ARP,
    /** Users' packets, and all acknowledgments. */
    DATA
}
