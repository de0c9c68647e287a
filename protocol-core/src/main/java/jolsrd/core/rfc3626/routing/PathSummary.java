package jolsrd.core.rfc3626.routing;

import jolsrd.core.Cost;
import jolsrd.core.rfc3626.link.Link;

/** How a node is reached: the link by which the path leaves us, and the path's length and weight. */
public record PathSummary(Link firstLink, int hops, Cost weight) {
    public PathSummary extendedBy(Cost link) {
        return new PathSummary(firstLink, hops + 1, weight.plus(link));
    }

    /** Returns the path with the lower weight, or the first path if the weights are equal. */
    public static PathSummary better(PathSummary first, PathSummary second) {
        return second.weight.isBelow(first.weight) ? second : first;
    }
}
