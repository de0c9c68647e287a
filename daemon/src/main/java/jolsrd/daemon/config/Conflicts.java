package jolsrd.daemon.config;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.LqAlgorithm;
import jolsrd.core.node.MessageKind;
import jolsrd.core.node.Metric;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Protocol;
import jolsrd.core.node.Relays;
import jolsrd.core.node.TcRedundancy;
import jolsrd.daemon.text.Durations;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.firewall.Chains;
import jolsrd.kernel.route.RouteMark;

/** The settings that make no sense together, each with the reason. */
final class Conflicts {
    private final Configuration settings;
    private final List<String> found = new ArrayList<>();

    private Conflicts(Configuration settings) {
        this.settings = settings;
    }

    static Optional<String> first(Configuration settings) {
        Conflicts conflicts = new Conflicts(settings);
        conflicts.checkDialect();
        conflicts.checkProtocol();
        conflicts.checkMetric();
        conflicts.checkOlsrdOptions();
        conflicts.checkTimers();
        conflicts.checkUplink();
        conflicts.checkBalancing();
        conflicts.checkFirewall();
        conflicts.found.addAll(RouteSettings.conflictsIn(settings));
        NameSettings.conflict(settings).ifPresent(conflicts.found::add);
        return conflicts.found.stream().findFirst();
    }

    private void checkDialect() {
        if (settings.get(Settings.DIALECT) == DialectName.OLSRD_LQ) {
            refuseIf(
                    Settings.PROTOCOL,
                    protocol -> protocol != Protocol.OLSR,
                    "the olsrd-lq dialect has no room for another protocol's values; set it to olsr");
            refuseIf(
                    Settings.METRIC,
                    metric -> metric != Metric.ETX,
                    "in the olsrd-lq dialect every node routes by ETX, and another metric would make loops; "
                            + "set it to etx");
            refuseIf(
                    Settings.ADVERTISE,
                    advertise -> advertise != TcRedundancy.ALL,
                    "in the olsrd-lq dialect a link counts only if both ends advertise it; set it to all");
            refuseIf(
                    Settings.RELAYS,
                    relays -> relays != Relays.STANDARD,
                    "the olsrd-lq dialect has no room for the values that this choice needs; set it to standard");
        } else {
            refuseIf(
                    Settings.LQ_ALGORITHM,
                    algorithm -> algorithm != LqAlgorithm.ETX_FF,
                    "only olsrd's dialect has one; set dialect to olsrd-lq, or remove it");
        }
    }

    private void checkProtocol() {
        Protocol protocol = settings.get(Settings.PROTOCOL);
        if (protocol == Protocol.GEO) {
            refuseIf(
                    Settings.RELAYS,
                    relays -> relays != Relays.STANDARD,
                    "geo chooses relays by position; set it to standard");
            refuseIf(
                    Settings.METRIC,
                    Metric::measuresDelay,
                    "geo keeps no map on which to add up delays or bandwidths; set it to etx or hops");
        } else if (protocol == Protocol.ERBOR) {
            refuseIf(
                    Settings.RELAYS,
                    relays -> relays != Relays.STANDARD,
                    "erbor has its own filter; set it to standard");
            refuseIf(Settings.METRIC, metric -> metric != Metric.HOPS, "erbor counts hops; set it to hops");
            refuseIf(
                    Settings.WILLINGNESS, willingness -> willingness == 0, "in erbor every node must relay; remove it");
            refuseIf(Settings.MPR_COVERAGE, coverage -> coverage > 1, "erbor has its own filter; remove it");
            refuseIf(Settings.HYSTERESIS, on -> on, "erbor has its own rule for weak links; remove it");
            refuseIf(SensorSettings.PREDICT, on -> on, "erbor has no link costs to raise; remove it");
        } else if (protocol == Protocol.BIC) {
            refuseIf(
                    Settings.METRIC,
                    metric -> metric == Metric.WIDEST,
                    "cluster TCs carry no bandwidth, and qos1 and qos2 bring widest unless you set etx, hops or delay");
        }
        refuseIf(
                SensorSettings.GPSD,
                gpsd -> gpsd.isPresent()
                        && settings.get(SensorSettings.POSITION).isPresent(),
                "geo.position is set too; remove one of them");
    }

    private void checkOlsrdOptions() {
        if (settings.get(Settings.DIALECT) != DialectName.OLSRD_LQ) {
            refuseIf(
                    TimerSettings.FISH_EYE,
                    on -> on,
                    "only olsrd's dialect has it; set dialect to olsrd-lq, or remove it");
            refuseIf(
                    InterfaceSettings.QUALITY_FACTOR,
                    factors -> !factors.isEmpty(),
                    "only olsrd's dialect has it; set dialect to olsrd-lq, or use cost.interface or cost.neighbor");
        }
        refuseIf(
                InterfaceSettings.MODE,
                modes -> modes.containsValue(InterfaceSettings.Mode.CABLE)
                        && settings.get(Settings.LQ_ALGORITHM) != LqAlgorithm.ETX_FFETH,
                "only a mesh with lq-algorithm etx-ffeth can tell a cable from a radio; remove it, and raise the "
                        + "radio's cost.interface instead");
    }

    private void checkTimers() {
        if (!found.isEmpty()) {
            return; // the parameters cannot be built from settings that conflict
        }
        if (Set.of(Protocol.GEO, Protocol.ERBOR).contains(settings.get(Settings.PROTOCOL))) {
            String reason = "geo and erbor have their own timers; remove it";
            Stream.of(TimerSettings.INTERVALS, TimerSettings.VALIDITIES)
                    .flatMap(each -> each.values().stream())
                    .forEach(each -> refuseIf(each, Optional::isPresent, reason));
            InterfaceSettings.timers().forEach(each -> refuseIf(each, values -> !values.isEmpty(), reason));
        }
        // Each table is taken as a device of that name, so that it also gets the values of the patterns that fit it.
        // The empty name stands for the interfaces that have no table.
        Set<String> names = InterfaceSettings.names(settings);
        Parameters combined = InterfaceResolver.resolve(
                        settings,
                        names.stream()
                                .map(name -> new Device(0, name, "", 0, true, true, List.of()))
                                .toList())
                .parameters();
        Stream.concat(Stream.of(""), names.stream()).forEach(name -> {
            for (MessageKind kind : MessageKind.values()) {
                Duration interval = combined.interval(kind, name);
                if (combined.validity(kind, name)
                        .filter(each -> each.compareTo(interval) <= 0)
                        .isPresent()) {
                    found.add("%s%s: the message would expire before the next is sent; make it longer than %s"
                            .formatted(
                                    name.isEmpty() ? "" : "interface." + name + ".",
                                    TimerSettings.keyOf(kind, "validity"),
                                    Durations.format(interval)));
                }
            }
        });
    }

    private void checkMetric() {
        if (settings.get(Settings.METRIC) == Metric.HOPS && !settings.get(SensorSettings.PREDICT)) {
            String reason = "counting hops has no use for costs; remove them, or set metric to etx";
            refuseIf(Settings.INTERFACE_COST, costs -> !costs.isEmpty(), reason);
            refuseIf(Settings.NEIGHBOR_COST, costs -> !costs.isEmpty(), reason);
            refuseIf(UplinkSettings.COST, cost -> !cost.equals(Cost.ONE_HOP), reason);
        }
    }

    /**
     * Checks the uplink's settings. STUN servers and peers are allowed without an uplink, so that all nodes can list
     * the same ones in their files.
     */
    private void checkUplink() {
        Optional<String> uplink = settings.get(UplinkSettings.INTERFACE);
        boolean nat = settings.get(UplinkSettings.NAT);
        refuseIf(
                UplinkSettings.NETWORKS,
                networks -> nat && networks.stream().anyMatch(network -> !network.isDefault()),
                "sharing with NAT offers only default routes; set uplink.nat to false");
        refuseIf(
                Settings.INTERFACES,
                names -> uplink.filter(names::contains).isPresent(),
                "the uplink must not carry OLSR in the open; take it out of the list");
        refuseIf(
                Settings.PORT,
                port -> uplink.isPresent() && port.equals(settings.get(UplinkSettings.PORT)),
                "it is also uplink.port; change one of them");
        refuseIf(
                UplinkSettings.SHARE,
                share -> share && nat && uplink.isEmpty(),
                "there is no uplink to share; set uplink.interface");
        refuseIf(
                UplinkSettings.SHARE,
                share -> share && nat && settings.get(UplinkSettings.PROBE).isEmpty(),
                "a gateway must know whether its uplink works; set uplink.probe to a host that answers ping");
        if (uplink.isPresent() && settings.get(Settings.KEY_FILE).isEmpty()) {
            List.of(UplinkSettings.STUN, UplinkSettings.PEERS)
                    .forEach(each -> refuseIf(
                            each, targets -> !targets.isEmpty(), "Internet links need a mesh key; set key-file"));
        }
    }

    private void checkBalancing() {
        if (settings.get(UplinkSettings.BALANCE)) {
            refuseIf(
                    Settings.PROTOCOL,
                    protocol -> protocol != Protocol.OLSR && protocol != Protocol.BIC,
                    "balance.enabled needs the whole map; set it to olsr or bic");
            refuseIf(
                    Settings.DIALECT,
                    dialect -> dialect != DialectName.RFC3626,
                    "olsrd's dialect has no room for the loads that balance.enabled needs");
            refuseIf(
                    Settings.METRIC,
                    metric -> metric == Metric.WIDEST,
                    "it would chase the traffic that balance.enabled moves; choose one of the two");
            refuseIf(
                    Settings.ROUTE_RULES, rules -> !rules, "balance.enabled steers traffic by policy rules; remove it");
            refuseIf(
                    Settings.ROUTE_TABLE,
                    table -> table != RouteMark.MAIN_TABLE,
                    "balance.enabled looks for the mesh's routes in the main table; remove it");
        }
    }

    private void checkFirewall() {
        if (settings.get(UplinkSettings.INTERFACE).isPresent() || settings.get(UplinkSettings.BALANCE)) {
            String reason = "nftables cannot name an interface that has a quotation mark; rename it with 'ip link set'";
            refuseIf(Settings.INTERFACES, names -> !names.stream().allMatch(Chains::canQuote), reason);
            refuseIf(UplinkSettings.INTERFACE, name -> !name.stream().allMatch(Chains::canQuote), reason);
        }
    }

    private <T> void refuseIf(Setting<T> setting, Predicate<T> wrong, String reason) {
        if (wrong.test(settings.get(setting))) {
            found.add(setting.key() + ": " + reason);
        }
    }
}
