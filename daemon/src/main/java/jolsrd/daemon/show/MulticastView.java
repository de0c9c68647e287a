package jolsrd.daemon.show;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import jolsrd.core.link.LinkId;
import jolsrd.daemon.config.MulticastSettings;
import jolsrd.daemon.multicast.MulticastStatus;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Rows;

/** The groups that are relayed, the counters, and the neighbors for which this node relays. */
final class MulticastView {
    private MulticastView() {}

    static Supplier<Fields> capture(DaemonState state) {
        MulticastStatus status = state.multicast();
        return () -> {
            Fields fields = new Fields()
                    .with(
                            "groups",
                            state.configuration().get(MulticastSettings.GROUPS).stream()
                                    .map(MulticastSettings::format)
                                    .toList())
                    .with("interfaces", status.interfaces())
                    .with(
                            "relays",
                            Fields.nameOf(state.configuration().get(MulticastSettings.RELAYS))
                                    .replace('_', '-'));
            for (MulticastStatus.Counter counter : MulticastStatus.Counter.values()) {
                fields.with(Fields.nameOf(counter), status.count(counter));
            }
            List<Map.Entry<LinkId, List<String>>> selectors = status.selectors().entrySet().stream()
                    .sorted(Comparator.comparing(each -> each.getKey().address()))
                    .toList();
            return fields.with(
                            "faults",
                            status.faults().stream()
                                    .map(fault -> new Fields().with("fault", fault))
                                    .toList())
                    .with("relaying_for", new Rows<>(selectors, each -> row(each.getKey(), each.getValue(), state)));
        };
    }

    private static Fields row(LinkId link, List<String> macs, DaemonState state) {
        return new Fields()
                .with("interface", state.nameOf(link.on()))
                .with("address", link.address())
                .with("macs", macs);
    }
}
