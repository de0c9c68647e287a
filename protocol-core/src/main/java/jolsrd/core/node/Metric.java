package jolsrd.core.node;

import java.util.Comparator;
import jolsrd.core.Cost;

/** The criterion by which the best path is chosen. */
public enum Metric {
    /** The least expected number of transmissions. */
    ETX,
    HOPS,
    DELAY,
    /** The most bandwidth, and then the least delay. */
    WIDEST;

    public boolean measuresDelay() {
        return this == DELAY || this == WIDEST;
    }

    /** Returns the order of costs under this metric, in which the better cost comes first. */
    public Comparator<Cost> order() {
        return this == WIDEST ? Cost.WIDEST_FIRST : Comparator.naturalOrder();
    }
}
