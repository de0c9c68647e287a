package jolsrd.core.node;

/** When messages are sent. */
public enum Timing {
    /** Messages are sent at once after a change, and less and less often while nothing changes. */
    ADAPTIVE,
    /** Messages are sent at the configured intervals. */
    FIXED
}
