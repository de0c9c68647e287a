package jolsrd.daemon.show;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import jolsrd.core.RouterState;
import jolsrd.core.RouterState.GatewayEntry;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Rows;

/** Announced networks, and with balancing the ranked paths to the Internet. */
final class GatewayView {
    private GatewayView() {}

    static Supplier<Fields> capture(DaemonState state) {
        List<GatewayEntry> gateways = state.collect(RouterState::gateways);
        List<RouterState.CandidateEntry> candidates = state.collect(RouterState::candidates);
        return () -> {
            Fields fields = new Fields()
                    .with(
                            "gateways",
                            new Rows<>(
                                    gateways.stream()
                                            .sorted(Comparator.comparing(GatewayEntry::network)
                                                    .thenComparing(GatewayEntry::gateway))
                                            .toList(),
                                    GatewayView::row));
            return state.configuration().get(UplinkSettings.BALANCE)
                    ? fields.with("candidates", new Rows<>(candidates, GatewayView::row))
                    : fields;
        };
    }

    private static Fields row(RouterState.CandidateEntry each) {
        return new Fields()
                .with("rank", each.rank())
                .with("gateway", each.path().get(each.path().size() - 1))
                .with("chosen", each.chosen())
                .with("score", View.hundredths(each.score()))
                .with("load", View.hundredths(each.load()))
                .with("length", View.hundredths(each.length()))
                .with("bandwidth_mbit", View.hundredths(each.kilobits() / 1e3))
                .with("waypoints", each.waypoints())
                .with("path", each.path());
    }

    private static Fields row(GatewayEntry each) {
        return new Fields()
                .with("network", each.network())
                .with("gateway", each.gateway())
                .with("valid_s", each.validFor());
    }
}
