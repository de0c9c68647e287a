package jolsrd.daemon.show;

import java.util.List;
import java.util.function.Supplier;
import jolsrd.core.RouterState;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Rows;
import jolsrd.daemon.uplink.UplinkStatus;

/** Our uplink, our Internet links, and the other nodes that have an uplink. */
final class UplinkView {
    private UplinkView() {}

    static Supplier<Fields> capture(DaemonState state) {
        UplinkStatus status = state.uplink();
        List<RouterState.UplinkEntry> others = state.collect(RouterState::uplinks);
        List<Fields> faults = state.uplinkFaults().stream()
                .map(fault -> new Fields().with("fault", fault))
                .toList();
        return () -> new Fields()
                .with("interface", state.configuration().get(UplinkSettings.INTERFACE))
                .with("addresses", status.addresses())
                .with("wireguard", status.wireGuard())
                .with("endpoints", status.endpoints())
                .with(
                        "shared",
                        status.shared().stream().sorted().map(Fields::nameOf).toList())
                .with("faults", faults)
                .with(
                        "networks",
                        new Rows<>(
                                status.networks(),
                                each -> new Fields()
                                        .with("network", each.network())
                                        .with("interface", each.device())
                                        .with("announced", each.announced())))
                .with(
                        "servers",
                        new Rows<>(
                                status.servers(),
                                server -> new Fields()
                                        .with("server", server.target())
                                        .with("kind", server.isStun() ? "stun" : "peer")
                                        .with("answers", server.answers())
                                        .with("sees_us_as", server.seenAs())))
                .with(
                        "links",
                        new Rows<>(
                                status.links(),
                                link -> new Fields()
                                        .with("peer", link.peer())
                                        .with("origin", link.origin())
                                        .with("state", link.state())
                                        .with("endpoint", link.endpoint())
                                        .with("silent_s", link.silentFor())
                                        .with("bytes_sent", link.bytesSent())
                                        .with("bytes_received", link.bytesReceived())))
                .with(
                        "nodes",
                        new Rows<>(
                                others,
                                node -> new Fields()
                                        .with("node", node.address())
                                        .with("hops", node.hops())
                                        .with("endpoints", node.endpoints())
                                        .with("links", node.links())));
    }
}
