package jolsrd.core.node;

/** The rule by which a node prefers one neighbor to another as its MPR. */
public enum Relays {
    /** Prefers the neighbor that covers the most two-hop neighbors, as RFC 3626 does. */
    STANDARD,
    /** Like the standard rule, but breaks ties in favor of the neighbor that more nodes have chosen as their MPR. */
    SHARED,
    /** Ranks the neighbors by their BIC-OLSR weight. */
    WEIGHTED,
    /** Like the standard rule, but breaks ties in favor of the link with more bandwidth and less delay. */
    QOS1,
    /** Prefers the neighbor that lies on the widest two-hop path to a node. */
    QOS2,
    /** Prefers the neighbor whose own set of neighbors changes least. */
    MOBILITY_DIRECT,
    /** Prefers the neighbor whose links to two-hop neighbors have the lowest average mobility. */
    MOBILITY_SUM,
    /**
     * Prefers the neighbor whose links to two-hop neighbors have the lowest product of mobilities, which favors a
     * neighbor with many stable links.
     */
    MOBILITY_PRODUCT;

    public boolean goesByBandwidth() {
        return this == QOS1 || this == QOS2;
    }

    public boolean goesByMobility() {
        return this == MOBILITY_DIRECT || this == MOBILITY_SUM || this == MOBILITY_PRODUCT;
    }
}
