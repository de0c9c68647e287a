package jolsrd.daemon.show;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import jolsrd.core.Cost;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.report.Fields;
import jolsrd.message.Address;

/**
 * A mesh for drawing, in which each link appears once.
 *
 * @param self the node whose view of the mesh this is, if any
 * @param nodes the nodes with their properties, which docs/status-page.md lists
 */
public record MeshGraph(Configuration settings, Optional<Address> self, Map<Address, Fields> nodes, List<Link> links) {
    /** {@code quality} is the share of packets that get there and back, or NaN. */
    public record Link(Address one, Address other, Cost cost, double quality, boolean isInternetLink) {
        /** Returns the cost to display. A standard node advertises no costs, so an unknown cost is shown as 1. */
        BigDecimal shownCost() {
            return Objects.requireNonNullElse(View.displayedCost(cost), BigDecimal.ONE);
        }
    }
}
