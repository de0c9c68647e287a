package jolsrd.sim.wifi;

/** The categories in which airtime is counted. */
public enum FrameKind {
    CONTROL,
    ARP,
    /** Users' packets, and all acknowledgments. */
    DATA
}
