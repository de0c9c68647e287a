package jolsrd.core.ext.balance;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jolsrd.core.Cost;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.routing.Paths;
import jolsrd.core.rfc3626.topology.KnownLinks;
import jolsrd.message.Address;

/**
 * Builds the {@link LoadGraph}. Our own traffic is subtracted from the loads, or we would take it for other nodes' load
 * and move away from it.
 */
record LoadGraphBuilder(Repositories sets, KnownLinks links, Paths paths, LoadReports reports) {
    /** How many competing flows a fully loaded forwarding node is assumed to carry. */
    private static final int COMPETING_FLOWS_AT_RELAY = 3;

    /** A client whose demand is below this many kbit/s counts as idle. */
    private static final int LEAST_DEMAND = 20;

    /** {@code currentPath} is the path that our traffic takes now. */
    LoadGraph build(List<Address> gateways, List<Address> currentPath) {
        LoadGraph graph = new LoadGraph(sets.node().mainAddress());
        addLinks(graph);
        Map<Address, List<Integer>> demands = new HashMap<>();
        reports.byOriginator().forEach((address, report) -> {
            if (paths.reaches(address)) {
                // Our traffic counts twice at a node that forwards it, whose radio receives and resends each packet.
                double own = currentPath.contains(address) ? 2.0 * reports.demand() : 0;
                graph.setLoad(
                        address,
                        PathLoad.of(report.radio().used() - own, report.radio().rate(), COMPETING_FLOWS_AT_RELAY));
                report.chosenGateway()
                        .filter(unused -> report.demand() >= LEAST_DEMAND)
                        .ifPresent(gateway -> demands.computeIfAbsent(gateway, unused -> new ArrayList<>())
                                .add(report.demand()));
            }
        });
        for (Address gateway : gateways) {
            boolean isOurs = !currentPath.isEmpty()
                    && currentPath.get(currentPath.size() - 1).equals(gateway);
            graph.addGateway(gateway, uplinkLoad(gateway, isOurs, demands.getOrDefault(gateway, List.of())));
        }
        return graph;
    }

    /**
     * Returns the load of a gateway's uplink. A client's demand counts from the moment that it chooses the gateway,
     * long before its connections move. Otherwise all clients would pick the same idle gateway.
     */
    private PathLoad uplinkLoad(Address gateway, boolean isOurs, List<Integer> demands) {
        LoadReport.Usage usage =
                requireNonNull(reports.byOriginator().get(gateway)).uplink();
        double measured = usage.used() - (isOurs ? reports.demand() : 0);
        double used =
                Math.max(measured, demands.stream().mapToDouble(each -> each).sum());
        return PathLoad.of(used, usage.rate(), Math.max(1, demands.size()));
    }

    private void addLinks(LoadGraph graph) {
        Address self = sets.node().mainAddress();
        for (Neighbor neighbor : sets.neighbors().symmetric()) {
            graph.addLink(self, neighbor.address(), length(neighbor.bestLink().cost()));
        }
        links.forEachLink((from, to, cost) -> {
            // The last TC of a node that has gone may be valid for long after.
            if (paths.reaches(from) && isWillingToForward(from)) {
                graph.addLink(from, to, length(cost));
            }
        });
    }

    private boolean isWillingToForward(Address node) {
        LoadReport report = reports.byOriginator().get(node);
        return report == null || report.willingToForward();
    }

    /** Returns a link's length in hops. A standard node reports no costs, so each of its links counts as one hop. */
    private static double length(Cost cost) {
        return cost.isFinite() ? Math.max(1, cost.units()) / (double) Cost.UNITS_PER_HOP : 1;
    }
}
