package jolsrd.core.ext.etx;

import jolsrd.core.Cost;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.Metric;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.routing.Paths;
import jolsrd.message.Address;

/**
 * Tells the links of ours that routes use from those that none would. A part of a shortest path is itself one, so if
 * we have a cheaper way to a neighbor than our link to it, no node's route leads over that link.
 */
public record LinkRelevance(LocalNode node, Paths paths) {
    /** It takes in the links that are nearly as good, to which traffic will move if the best way fails. */
    private static final double MARGIN = 1.25;

    public boolean routesWouldUse(Link link) {
        return routesWouldUse(link.neighbor(), link.cost());
    }

    public boolean routesWouldUse(Address neighbor, Cost cost) {
        // A widest path may take a link that is not the widest way to its end.
        return node.parameters().metric() == Metric.WIDEST
                || paths.costTo(neighbor).stream().allMatch(best -> cost.hops() <= MARGIN * best.hops());
    }

    public boolean reaches(Address neighbor) {
        return paths.reaches(neighbor);
    }
}
