package jolsrd.daemon.olsrd;

import java.util.List;
import java.util.Map;

/** The global options that have no counterpart here, each with the case in which dropping it is a loss. */
final class DroppedOptions {
    /** The options that only tune SmartGateway, with olsrd's defaults. An empty one has no default. */
    private static final Map<String, String> SMART_GATEWAY = Map.ofEntries(
            Map.entry("SmartGatewayAllowNAT", "yes"),
            Map.entry("SmartGatewayAlwaysRemoveServerTunnel", "no"),
            Map.entry("SmartGatewayDividerEtx", "0"),
            Map.entry("SmartGatewayEgressFile", "/var/run/olsrd-sgw-egress.conf"),
            Map.entry("SmartGatewayEgressFilePeriod", "5000"),
            Map.entry("SmartGatewayEgressInterfaces", ""),
            Map.entry("SmartGatewayInstanceId", ""),
            Map.entry("SmartGatewayMaxCostMaxEtx", "2560"),
            Map.entry("SmartGatewayPeriod", "10000"),
            Map.entry("SmartGatewayPolicyRoutingScript", ""),
            Map.entry("SmartGatewayPrefix", "0::/0"),
            Map.entry("SmartGatewayRulesOffset", "0"),
            Map.entry("SmartGatewaySpeed", "128 1024"),
            Map.entry("SmartGatewayStableCount", "6"),
            Map.entry("SmartGatewayStatusFile", ""),
            Map.entry("SmartGatewayTablesOffset", "90"),
            Map.entry("SmartGatewayTakeDownPercentage", "25"),
            Map.entry("SmartGatewayThreshold", "0"),
            Map.entry("SmartGatewayUplink", "both"),
            Map.entry("SmartGatewayUplinkNAT", "yes"),
            Map.entry("SmartGatewayUseCount", "1"),
            Map.entry("SmartGatewayWeightEtx", "1"),
            Map.entry("SmartGatewayWeightExitLinkDown", "1"),
            Map.entry("SmartGatewayWeightExitLinkUp", "1"));

    private final Options options;
    private final Report report;

    DroppedOptions(Options options, Report report) {
        this.options = options;
        this.report = report;
    }

    void judge(OlsrdMode mode, boolean smartGateway) {
        // These concern only olsrd's own process. With SetIpForward off, olsrd insists that forwarding is on already.
        options.ignore(
                "DebugLevel", "ClearScreen", "AllowNoInt", "LockFile", "Pollrate", "NicChgsPollInt", "SetIpForward");
        // NIIT needs a kernel module that Linux has never had, and is on by default.
        options.ignore("UseNiit");

        options.dropUnless("TosValue", "192", "OLSR packets carry the TOS value 192, so rules for another miss them.");
        options.dropUnless(
                "FIBMetric", "flat", "All routes have the same kernel metric, which no longer shows the hop count.");
        options.dropUnless(
                "MinTCVTime",
                "0.0",
                "Other nodes' links are forgotten as soon as their TCs say, and are not kept longer.");
        dropIf(
                mode.hasLinkQuality(),
                "NatThreshold",
                "1.0",
                "The node changes to a better gateway at once, which breaks connections through the old one's NAT.");
        dropIf(
                mode.usesAging(),
                "LinkQualityAging",
                "0.05",
                "Link quality follows losses at jolsrd's own pace, and not at this one.");
        dropIf(mode.hysteresis(), "HystScaling", "0.5", "Hysteresis uses the scaling of RFC 3626, 0.5.");
        dropIf(mode.hysteresis(), "HystThrHigh", "0.8", "A link is taken into use at a quality of 0.8.");
        dropIf(mode.hysteresis(), "HystThrLow", "0.3", "A link is given up at a quality of 0.3.");
        SMART_GATEWAY.forEach((keyword, olsrdDefault) ->
                dropIf(smartGateway, keyword, olsrdDefault, "It is lost with SmartGateway, which it tunes."));
        ipc();
    }

    private void dropIf(boolean hasEffect, String keyword, String olsrdDefault, String consequence) {
        if (hasEffect) {
            options.dropUnless(keyword, olsrdDefault, consequence);
        } else {
            options.ignore(keyword);
        }
    }

    private void ipc() {
        List<Statement> blocks = options.takeAll("IpcConnect");
        Options ipc = Options.of(
                blocks.stream().flatMap(block -> block.block().stream()).toList(), report);
        ipc.dropUnless("MaxConnections", "0", "olsrd's graphical front end can no longer connect on port 1212.");
        ipc.ignore("Host", "Net");
        ipc.reportUnknown();
        blocks.stream().filter(block -> block.block().isEmpty()).forEach(report::harmless);
    }
}
