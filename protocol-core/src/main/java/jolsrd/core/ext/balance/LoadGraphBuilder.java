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

/** Draws the {@link LoadGraph} as our own traffic would find it, which means without that traffic. */
record LoadGraphBuilder(Repositories sets, KnownLinks links, Paths paths, LoadReports reports) {
    /** How many flows a full relay is taken to carry. */
    private static final int RIVALS_AT_RELAY = 3;

    /** A client with less, in kbit/s, is idle. */
    private static final int LEAST_DEMAND = 20;

    /** {@code ours} is the path that our traffic takes now. */
    LoadGraph graph(List<Address> gateways, List<Address> ours) {
        LoadGraph graph = new LoadGraph(sets.node().mainAddress());
        link(graph);
        Map<Address, List<Integer>> demands = new HashMap<>();
        reports.others().forEach((address, report) -> {
            if (paths.reaches(address)) {
                // A relay's radio both hears and repeats each packet.
                double own = ours.contains(address) ? 2.0 * reports.demand() : 0;
                graph.burden(
                        address,
                        PathLoad.of(report.radio().used() - own, report.radio().rate(), RIVALS_AT_RELAY));
                report.choice()
                        .filter(unused -> report.demand() >= LEAST_DEMAND)
                        .ifPresent(gateway -> demands.computeIfAbsent(gateway, unused -> new ArrayList<>())
                                .add(report.demand()));
            }
        });
        for (Address gateway : gateways) {
            boolean isOurs = !ours.isEmpty() && ours.get(ours.size() - 1).equals(gateway);
            graph.gateway(gateway, uplink(gateway, isOurs, demands.getOrDefault(gateway, List.of())));
        }
        return graph;
    }

    /** A client counts from the moment that it chooses, long before its connections move, or all would follow it. */
    private PathLoad uplink(Address gateway, boolean isOurs, List<Integer> demands) {
        LoadReport.Usage usage = requireNonNull(reports.others().get(gateway)).uplink();
        double measured = usage.used() - (isOurs ? reports.demand() : 0);
        double used =
                Math.max(measured, demands.stream().mapToDouble(each -> each).sum());
        return PathLoad.of(used, usage.rate(), Math.max(1, demands.size()));
    }

    private void link(LoadGraph graph) {
        Address self = sets.node().mainAddress();
        for (Neighbor neighbor : sets.neighbors().symmetric()) {
            graph.link(self, neighbor.address(), length(neighbor.bestLink().cost()));
        }
        links.forEachLink((from, to, cost) -> {
            // The last TC of a node that has gone may be valid for long after.
            if (paths.reaches(from) && relays(from)) {
                graph.link(from, to, length(cost));
            }
        });
    }

    private boolean relays(Address node) {
        LoadReport report = reports.others().get(node);
        return report == null || report.relays();
    }

    /** A plain node tells no costs. */
    private static double length(Cost cost) {
        return cost.isFinite() ? Math.max(1, cost.units()) / (double) Cost.UNITS_PER_HOP : 1;
    }
}
