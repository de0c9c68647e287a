package jolsrd.kernel.route;

/** Where routes go, and the protocol number by which ours are known. */
public record RouteMark(int table, int protocol, int metric) {
    public static final int MAIN_TABLE = 254;

    /** The kernel keeps one route for a destination in each table and metric, whoever owns it. */
    boolean sharesSlotWith(RouteMark other) {
        return table == other.table && metric == other.metric;
    }
}
