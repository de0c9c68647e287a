package jolsrd.core.routing;

import jolsrd.core.Cost;
import jolsrd.core.link.Link;

/** How a node is reached: the link by which the path leaves us, and the path's length and weight. */
public record Reach(Link firstLink, int hops, Cost weight) {
    public Reach further(Cost link) {
        return new Reach(firstLink, hops + 1, weight.plus(link));
    }

    /** The first wins a tie. */
    public static Reach better(Reach first, Reach second) {
        return second.weight.isBelow(first.weight) ? second : first;
    }
}
