package jolsrd.core.node;

/** What routes minimise. */
public enum Metric {
    /** The expected number of transmissions. */
    ETX,
    HOPS
}
