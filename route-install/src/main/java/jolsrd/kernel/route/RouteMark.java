package jolsrd.kernel.route;

/**
 * The routing table, protocol number and metric of a route. The protocol number tells jolsrd's routes from those of
 * other programs. This is not a firewall mark.
 */
public record RouteMark(int table, int protocol, int metric) {
    public static final int MAIN_TABLE = 254;

    /** The table in which the kernel keeps the host's own addresses. */
    public static final int LOCAL_TABLE = 255;

    /** Holds copies of the uplink's routes. */
    public static final int UPLINK_TABLE = 6981;

    /** Holds the mesh's default routes, for the traffic of other nodes. */
    public static final int TRANSIT_TABLE = 6982;

    /** The first of the eight tables for gateway balancing, each of which leads to one gateway. */
    public static final int FIRST_LANE_TABLE = 6990;

    /** Whether jolsrd uses this table for the uplink, for other nodes' traffic or for gateway balancing. */
    public static boolean isReserved(int table) {
        return table == UPLINK_TABLE
                || table == TRANSIT_TABLE
                || (table >= FIRST_LANE_TABLE && table < FIRST_LANE_TABLE + 8);
    }

    public RouteMark inTable(int other) {
        return new RouteMark(other, protocol, metric);
    }

    /**
     * Whether routes with the two marks compete for the same slot. The kernel keeps one route to a destination for each
     * table and metric, whichever program owns it.
     */
    boolean hasSameTableAndMetric(RouteMark other) {
        return table == other.table && metric == other.metric;
    }
}
