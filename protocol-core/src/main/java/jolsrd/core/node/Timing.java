package jolsrd.core.node;

/** When messages are sent. */
public enum Timing {
    /** At once on a change, and ever more rarely while there is none. */
    ADAPTIVE,
    /** At the configured intervals. */
    FIXED
}
