package jolsrd.daemon.info;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import jolsrd.core.rfc3626.link.Hysteresis;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.InfoSettings;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Rows;
import jolsrd.message.Family;

/**
 * Builds jsoninfo's descriptions of the settings. Some clients upload them whole to public maps, so they name no file,
 * command line or Internet peer.
 */
record JsonConfig(NodeTables node) {
    Fields config(Envelope envelope) {
        Configuration settings = node.settings();
        GlobalOptions options = new GlobalOptions(settings, node.family());
        Fields config = new Fields()
                .with("configurationChecksum", envelope.checksum())
                .with("cli", List.of())
                .with("configurationFile", "")
                .with("olsrPort", options.port())
                .with("debugLevel", 0)
                .with("noFork", true)
                .with("pidFile", "")
                .with("hostEmulation", false)
                .with("ipVersion", options.ipVersion())
                .with("allowNoInt", true)
                .with("tosValue", GlobalOptions.TOS);
        addRouting(config, options);
        addProtocol(config, options);
        return config.with("minTCVTime", Decimals.of(0))
                .with("setIpForward", true)
                .with("lockFile", "")
                .with("useNiit", false)
                .with("smartGateway", unusedSmartGateway())
                .with("mainIp", node.mainAddress())
                .with("unicastSourceIpAddress", node.mainAddress())
                .with("srcIpRoutes", options.routesHaveSource())
                .with("maxPrefixLength", node.family().addressBits())
                .with("ipSize", node.family().addressBytes())
                .with("delgw", false)
                .with(
                        "maxSendMessageJitter",
                        Decimals.seconds(settings.parameters().maxJitter()))
                .with("exitValue", 0)
                .with("maxTcValidTime", Decimals.seconds(settings.get(Settings.TC_INTERVAL)))
                .with("niit4to6InterfaceIndex", 0)
                .with("niit6to4InterfaceIndex", 0)
                .with("hasIpv4Gateway", announcesInternet(Family.IPV4))
                .with("hasIpv6Gateway", announcesInternet(Family.IPV6))
                .with("ioctlSocket", 0)
                .with("routeNetlinkSocket", 0)
                .with("routeMonitorSocket", 0)
                .with("linkQualityNatThreshold", Decimals.of(0))
                .with("brokenLinkCost", JsonInfo.BROKEN_LINK_COST)
                .with("brokenRouteCost", JsonInfo.BROKEN_ROUTE_COST)
                .with("ipcConnectMaxConnections", 0)
                .with("ipcConnectAllowed", List.of())
                .with("interfaceDefaults", new JsonInterfaces(node).options(InterfaceOptions.defaults(node)))
                .with("os", "GNU/Linux")
                .with(
                        "startTime",
                        Envelope.systemTime().minus(envelope.uptime()).getEpochSecond());
    }

    private void addRouting(Fields config, GlobalOptions options) {
        Configuration settings = node.settings();
        config.with("rtProto", settings.get(Settings.ROUTE_PROTOCOL))
                .with(
                        "rtTable",
                        new Fields()
                                .with("main", settings.get(Settings.ROUTE_TABLE))
                                .with("default", options.defaultTable())
                                .with("tunnel", 0)
                                .with("priority", options.priority())
                                .with("tunnelPriority", GlobalOptions.NO_RULE)
                                .with("defaultOlsrPriority", options.transitPriority())
                                .with("defaultPriority", options.defaultPriority()))
                .with(
                        "willingness",
                        new Fields()
                                .with("willingness", settings.get(Settings.WILLINGNESS))
                                .with("auto", false)
                                .with("updateInterval", Decimals.of(0)))
                .with("fib", new Fields().with("metric", "flat").with("metricDefault", ""));
    }

    private void addProtocol(Fields config, GlobalOptions options) {
        Configuration settings = node.settings();
        config.with(
                        "hysteresis",
                        new Fields()
                                .with("enabled", settings.get(Settings.HYSTERESIS))
                                .with("scaling", Decimals.of(Hysteresis.SCALING))
                                .with("thresholdLow", Decimals.of(Hysteresis.THRESHOLD_LOW))
                                .with("thresholdHigh", Decimals.of(Hysteresis.THRESHOLD_HIGH)))
                .with("hna", new Rows<>(node.ownNetworks(), JsonInfo::network))
                .with("pollrate", Decimals.of(0))
                .with("nicChgsPollInt", Decimals.of(0))
                .with("clearScreen", false)
                .with("tcRedundancy", options.tcRedundancy())
                .with("mprCoverage", settings.get(Settings.MPR_COVERAGE))
                .with(
                        "linkQuality",
                        new Fields()
                                .with("level", options.linkQualityLevel())
                                .with("fishEye", options.fishEye())
                                .with("aging", Decimals.of(0))
                                .with("algorithm", options.linkQualityAlgorithm()));
    }

    private boolean announcesInternet(Family family) {
        return family == node.family()
                && node.ownNetworks().stream().anyMatch(each -> each.network().isDefault());
    }

    private Fields unusedSmartGateway() {
        return new Fields()
                .with("enabled", false)
                .with("alwaysRemoveServerTunnel", false)
                .with("allowNAT", false)
                .with("uplinkNAT", false)
                .with("useCount", 0)
                .with("takeDownPercentage", 0)
                .with("instanceId", "")
                .with("policyRoutingScript", "")
                .with(
                        "egress",
                        new Fields()
                                .with("interfaces", List.of())
                                .with("interfacesCount", 0)
                                .with("file", "")
                                .with("filePeriod", 0))
                .with("statusFile", "")
                .with("tablesOffset", 0)
                .with("rulesOffset", 0)
                .with("period", 0)
                .with("stableCount", 0)
                .with("threshold", 0)
                .with("costsCalculation", zeros("exitLinkUp", "exitLinkDown", "etx", "dividerEtx"))
                .with("maxCostMaxEtx", 0)
                .with("uplink", "none")
                .with("bandwidth", zeros("uplinkKbps", "downlinkKbps"))
                .with(
                        "prefix",
                        new Fields()
                                .with("prefix", JsonInterfaces.zero(node.family()))
                                .with("length", 0));
    }

    private static Fields zeros(String... names) {
        Fields fields = new Fields();
        Stream.of(names).forEach(name -> fields.with(name, 0));
        return fields;
    }

    /** Lists those of txtinfo and jsoninfo that are on, each with the first of its addresses in this family. */
    List<Fields> plugins() {
        return Stream.of(InfoSettings.TXTINFO, InfoSettings.JSONINFO)
                .flatMap(plugin -> node.settings().get(plugin.listen()).stream()
                        .min(Comparator.comparing(each -> each.address().family() != node.family()))
                        .map(endpoint -> new Fields()
                                .with("plugin", "olsrd_" + plugin.plugin())
                                .with(
                                        "parameters",
                                        new Fields()
                                                .with("port", Integer.toString(endpoint.port()))
                                                .with("listen", endpoint.address())))
                        .stream())
                .toList();
    }
}
