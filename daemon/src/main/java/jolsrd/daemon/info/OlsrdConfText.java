package jolsrd.daemon.info;

import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import jolsrd.core.RouterState.GatewayEntry;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.report.Report;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/** Writes the settings that olsrd has too in the syntax of olsrd.conf, for scripts that look up an option. */
record OlsrdConfText(NodeTables node) implements Report {
    @Override
    public void writeTo(Writer out) throws IOException {
        Configuration settings = node.settings();
        GlobalOptions options = new GlobalOptions(settings, node.family());
        out.write("# The settings of " + NodeTables.releaseVersion() + " that olsrd has too.\n");
        option(out, "IpVersion", options.ipVersion());
        option(out, "MainIp", node.mainAddress());
        option(out, "OlsrPort", options.port());
        option(out, "RtProto", settings.get(Settings.ROUTE_PROTOCOL));
        option(out, "RtTable", settings.get(Settings.ROUTE_TABLE));
        option(out, "RtTableDefault", options.defaultTable());
        priority(out, "RtTablePriority", options.priority());
        priority(out, "RtTableDefaultOlsrPriority", options.transitPriority());
        priority(out, "RtTableDefaultPriority", options.defaultPriority());
        option(out, "SrcIpRoutes", options.routesHaveSource() ? "yes" : "no");
        option(out, "Willingness", settings.get(Settings.WILLINGNESS));
        option(out, "UseHysteresis", settings.get(Settings.HYSTERESIS) ? "yes" : "no");
        option(out, "TcRedundancy", options.tcRedundancy());
        option(out, "MprCoverage", settings.get(Settings.MPR_COVERAGE));
        option(out, "LinkQualityLevel", options.linkQualityLevel());
        if (options.linkQualityLevel() > 0) {
            option(out, "LinkQualityAlgorithm", quoted(options.linkQualityAlgorithm()));
        }
        option(out, "LinkQualityFishEye", options.fishEye() ? 1 : 0);
        out.write("Hna" + options.ipVersion() + "\n{\n");
        for (GatewayEntry each : node.ownNetworks()) {
            out.write("    " + each.network() + "\n");
        }
        out.write("}\n");
        for (InterfaceRow each : node.interfaces()) {
            out.write("Interface " + quoted(each.name()) + "\n{\n");
            interfaceOptions(out, InterfaceOptions.of(node, each.name()));
            out.write("}\n");
        }
    }

    private void interfaceOptions(Writer out, InterfaceOptions options) throws IOException {
        boolean ipv4 = node.family() == Family.IPV4;
        option(out, "    Mode", quoted(options.mode()));
        if (options.destination().isPresent()) {
            option(
                    out,
                    ipv4 ? "    Ip4Broadcast" : "    IPv6Multicast",
                    options.destination().get());
        }
        if (options.source().isPresent()) {
            Prefix source = options.source().get();
            option(out, ipv4 ? "    IPv4Src" : "    IPv6Src", ipv4 ? source.network() : source);
        }
        times(out, "Hello", options.hello());
        times(out, "Tc", options.tc());
        times(out, "Mid", options.mid());
        times(out, "Hna", options.hna());
        for (Map.Entry<Address, Double> each : options.qualityFactors().entrySet()) {
            boolean isDefault = each.getKey().equals(JsonInterfaces.zero(node.family()));
            option(
                    out,
                    "    LinkQualityMult",
                    (isDefault ? "default" : each.getKey()) + " " + Decimals.rounded(each.getValue(), 3));
        }
    }

    private static void times(Writer out, String message, InterfaceOptions.Times times) throws IOException {
        option(out, "    " + message + "Interval", Decimals.seconds(times.interval()));
        if (!times.validity().isZero()) {
            option(out, "    " + message + "ValidityTime", Decimals.seconds(times.validity()));
        }
    }

    private static void priority(Writer out, String name, int value) throws IOException {
        if (value != GlobalOptions.NO_RULE) {
            option(out, name, value);
        }
    }

    private static void option(Writer out, String name, Object value) throws IOException {
        out.write(name + " " + value + "\n");
    }

    private static String quoted(String text) {
        return '"' + text + '"';
    }
}
