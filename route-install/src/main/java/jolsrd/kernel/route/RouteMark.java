package jolsrd.kernel.route;

/** Where routes go, and the protocol number by which ours are known. */
public record RouteMark(int table, int protocol, int metric) {
    public static final int MAIN_TABLE = 254;

    /** The kernel's own, with the host's addresses. */
    public static final int LOCAL_TABLE = 255;

    /** Holds copies of the uplink's routes. */
    public static final int UPLINK_TABLE = 6981;

    /** Holds the mesh's default routes, for the traffic of other nodes. */
    public static final int TRANSIT_TABLE = 6982;

    /** This and the next seven each lead to one gateway. */
    public static final int FIRST_LANE_TABLE = 6990;

    public static boolean isReserved(int table) {
        return table == UPLINK_TABLE
                || table == TRANSIT_TABLE
                || (table >= FIRST_LANE_TABLE && table < FIRST_LANE_TABLE + 8);
    }

    public RouteMark inTable(int other) {
        return new RouteMark(other, protocol, metric);
    }

    /** The kernel keeps one route for a destination in each table and metric, whoever owns it. */
    boolean sharesSlotWith(RouteMark other) {
        return table == other.table && metric == other.metric;
    }
}
