package jolsrd.core.metric;

import jolsrd.core.Cost;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.Metric;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.routing.Paths;
import jolsrd.message.Address;

/**
 * Decides which of our links routes would use. Any part of a shortest path is itself a shortest path, so if we have a
 * cheaper path to a neighbor than our direct link, no node's route leads over that link.
 */
public record LinkRelevance(LocalNode node, Paths paths) {
    /**
     * A link that costs up to this factor times the best path also counts as used, because traffic will move to it if
     * the best path fails.
     */
    private static final double MARGIN = 1.25;

    public boolean routesWouldUse(Link link) {
        return routesWouldUse(link.neighbor(), link.cost());
    }

    public boolean routesWouldUse(Address neighbor, Cost cost) {
        // A widest path may include a link even though a wider path to that link's far end exists.
        return node.parameters().metric() == Metric.WIDEST
                || cost.hops()
                        <= MARGIN * paths.costTo(neighbor).orElse(Cost.INFINITE).hops();
    }

    public boolean reaches(Address neighbor) {
        return paths.reaches(neighbor);
    }
}
