package jolsrd.daemon.olsrd;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The plugins that the file loads, and the verdicts on those that have no counterpart here. */
final class Plugins {

    /** The kernel finds neighbors' link addresses without arprefresh, and mini is an example that does nothing. */
    private static final Set<String> HARMLESS = Set.of("arprefresh", "mini");

    private static final Map<String, Consequence> LOST = Map.ofEntries(
            Map.entry(
                    "secure",
                    Consequence.cutOff("jolsrd cannot sign packets as this plugin does, so its neighbors ignore it.")),
            lost("httpinfo", "Its web page is gone. Set status.listen for jolsrd's own."),
            lost("netjson", "Its port is closed. Set status.listen, and fetch /netjson there."),
            lost("dot_draw", "Its port is closed, so maps that are drawn from it stop."),
            lost("pgraph", "Its port is closed, so maps that are drawn from it stop."),
            lost("poprouting", "Its port is closed, so no other program can tune the intervals."),
            lost("watchdog", "Its file is no longer written, so turn off whatever restarts olsrd or the node then."),
            lost("bmf", "Multicast and broadcast packets are no longer carried to, from or through this node."),
            lost("mdns", "The local networks' mDNS no longer crosses the mesh. Other nodes' is still relayed."),
            lost("p2pd", "The local networks' service discovery no longer crosses the mesh. Other nodes' is relayed."),
            lost("pud", "The node no longer sends its position this way, or passes on others' to local programs."),
            lost("quagga", "Routes are no longer exchanged with Quagga, so networks behind it become unreachable."),
            lost("sgwdynspeed", "The uplink's speed is no longer announced."),
            lost("filtergw", "The node takes a default route from any gateway, including those that this shuts out."));

    private final Map<String, Plugin> loaded = new LinkedHashMap<>();
    private final Report report;

    /** Takes the LoadPlugin statements. olsrd joins the parameters of a plugin that is loaded twice. */
    Plugins(Options options, Report report) {
        this.report = report;
        for (Statement load : options.takeAll("LoadPlugin")) {
            String path = String.join(" ", load.values());
            String name = path.substring(path.lastIndexOf('/') + 1).replaceAll("^olsrd_|\\..*", "");
            Plugin plugin = loaded.computeIfAbsent(name, unused -> new Plugin(load, new ArrayList<>()));
            for (Statement each : load.block()) {
                if (each.keyword().equals("PlParam") && each.values().size() == 2) {
                    plugin.parameters()
                            .add(Statement.of(
                                    each.line(),
                                    each.values().get(0),
                                    each.values().get(1)));
                } else {
                    report.loss(each, Consequence.UNKNOWN);
                }
            }
        }
    }

    private static Map.Entry<String, Consequence> lost(String name, String consequence) {
        return Map.entry(name, Consequence.of(consequence));
    }

    /** Takes a plugin by its name, such as "txtinfo" for /usr/lib/olsrd_txtinfo.so.1.1. */
    Optional<Plugin> take(String name) {
        return Optional.ofNullable(loaded.remove(name));
    }

    /** Reports the plugins that nobody has taken. Their parameters go with them. */
    void reportRest() {
        Consequence unknown = Consequence.of(
                "jolsrd does not know this plugin, so its work stops. Other nodes' messages are relayed.");
        loaded.forEach((name, plugin) -> {
            if (HARMLESS.contains(name)) {
                report.harmless(plugin.source());
            } else {
                report.loss(plugin.source(), LOST.getOrDefault(name, unknown));
            }
        });
    }
}
