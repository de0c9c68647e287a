package jolsrd.core.node;

/** What is preferred in an MPR. */
public enum Relays {
    /** That it covers most two-hop neighbors. */
    STANDARD,
    /** BIC-OLSR's weight. */
    WEIGHTED
}
