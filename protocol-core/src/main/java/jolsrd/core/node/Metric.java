package jolsrd.core.node;

import java.util.Comparator;
import jolsrd.core.Cost;

/** What makes a path the best. */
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

    /** The better is the lesser. */
    public Comparator<Cost> order() {
        return this == WIDEST ? Cost.WIDEST_FIRST : Comparator.naturalOrder();
    }
}
