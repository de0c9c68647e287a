package jolsrd.core.node;

/** What is preferred in an MPR. */
public enum Relays {
    /** That it covers most two-hop neighbors. */
    STANDARD,
    /** The same, and then that many others have chosen it. */
    SHARED,
    /** BIC-OLSR's weight. */
    WEIGHTED,
    /** The same as the standard, and then that its link is wide and quick. */
    QOS1,
    /** That it lies on the widest way to a node. */
    QOS2,
    /** That its neighborhood changes little. */
    MOBILITY_DIRECT,
    /** That its links to two-hop neighbors are calm on average. */
    MOBILITY_SUM,
    /** That it has many calm links to two-hop neighbors. */
    MOBILITY_PRODUCT;

    public boolean goesByBandwidth() {
        return this == QOS1 || this == QOS2;
    }

    public boolean goesByMobility() {
        return this == MOBILITY_DIRECT || this == MOBILITY_SUM || this == MOBILITY_PRODUCT;
    }
}
