package jolsrd.daemon.show;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import jolsrd.core.LocalInterface;
import jolsrd.core.Problem;
import jolsrd.core.RouterState;
import jolsrd.core.node.Authentication;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.host.Installation;
import jolsrd.daemon.report.Fields;
import jolsrd.message.Address;

/** The daemon at a glance. */
final class StatusView {
    private StatusView() {}

    static Supplier<Fields> capture(DaemonState state) {
        List<Address> names =
                state.routers().stream().map(RouterState::mainAddress).toList();
        long neighbors = state.collect(RouterState::neighbors).stream()
                .filter(RouterState.NeighborEntry::symmetric)
                .count();
        int routes = state.collect(RouterState::routes).size();
        List<Problem> problems = state.collect(RouterState::problems);
        List<String> limitsReached = state.collect(RouterState::limits).stream()
                .filter(limit -> limit.refused() > 0)
                .map(limit -> Fields.nameOf(limit.limit()))
                .distinct()
                .toList();
        Authentication key = state.configuration().authentication();
        List<Fields> faults = Stream.of(
                        state.uplinkFaults().stream().map(fault -> faultRow("uplink", fault)),
                        state.multicast().faults().stream().map(fault -> faultRow("multicast", fault)),
                        state.nameFaults().stream().map(fault -> faultRow("names", fault)))
                .flatMap(rows -> rows)
                .toList();
        Fields dropped = new Fields();
        state.dropped().forEach(dropped::with);
        return () -> new Fields()
                .with("version", Installation.version())
                .with("pid", ProcessHandle.current().pid())
                .with("uptime_s", state.uptime())
                .with("protocol", state.configuration().get(Settings.PROTOCOL))
                .with(
                        "dialect",
                        Fields.nameOf(state.configuration().get(Settings.DIALECT))
                                .replace('_', '-'))
                .with("metric", state.configuration().get(Settings.METRIC))
                .with("timers", state.configuration().get(Settings.TIMERS))
                .with("authentication", key.required() ? "required" : key.keys() > 0 ? "optional" : "off")
                .with("keys", key.keys())
                .with("main_addresses", names)
                .with("neighbors", neighbors)
                .with("routes", routes)
                .with(
                        "internet_links",
                        state.uplink().links().stream()
                                .filter(link -> link.state().equals("up"))
                                .count())
                .with("dropped", dropped)
                .with("limits_reached", limitsReached)
                .with("internal_errors", state.internalErrors())
                .with(
                        "interfaces",
                        state.interfaces().stream().map(StatusView::row).toList())
                .with(
                        "problems",
                        Stream.concat(problems.stream().map(problem -> row(problem, state)), faults.stream())
                                .toList());
    }

    private static Fields faultRow(String part, String fault) {
        return new Fields().with("problem", part).with("address", null).with("advice", fault);
    }

    static Fields row(Problem problem, DaemonState state) {
        return new Fields()
                .with("problem", problem.kind())
                .with("address", problem.address())
                .with("advice", Advice.forProblem(problem, state.configuration()));
    }

    private static Fields row(InterfaceStatus each) {
        LocalInterface local = each.local();
        return new Fields()
                .with("interface", each.name())
                .with("family", each.family())
                .with("address", local == null ? null : local.address())
                .with("packets_sent", each.packetsSent())
                .with("bytes_sent", each.bytesSent())
                .with("packets_received", each.packetsReceived())
                .with("waiting", each.waiting());
    }
}
