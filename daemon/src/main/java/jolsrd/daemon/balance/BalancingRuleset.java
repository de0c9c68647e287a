package jolsrd.daemon.balance;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.report.Fields;
import jolsrd.kernel.firewall.Chains;
import jolsrd.kernel.host.Lanes;
import jolsrd.message.Family;

/**
 * Builds the text of the nftables chains that assign each new connection to the chosen lane and keep it there. A lane
 * is a routing table that leads to one gateway.
 */
final class BalancingRuleset {
    static final String TABLE = "jolsrd_balance";

    /** The bits of a connection's mark that hold its lane. */
    static final int MASK = 0x000f_0000;

    /** TCP's header is this much longer than UDP's. */
    private static final int TCP_EXTRA_BYTES = 12;

    private static final String IN_LANE = "ct mark and %d != 0 ".formatted(MASK);

    private final BalancingInputs now;
    private final String mesh;
    private final List<String> own = new ArrayList<>(List.of("jump steer"));
    private final List<String> clamps = new ArrayList<>();
    private final List<String> forwarded = new ArrayList<>();
    private final List<String> pins = new ArrayList<>();
    private final List<String> counts = new ArrayList<>();

    private BalancingRuleset(BalancingInputs now) {
        this.now = now;
        this.mesh = Chains.set(now.meshInterfaces());
    }

    /** Returns the name of the nftables counter for the bytes of the node's own Internet traffic. */
    static String counterOf(Family family) {
        return family == Family.IPV4 ? "demand" : "demand6";
    }

    static int markOf(int lane) {
        return (lane + 1) << Integer.numberOfTrailingZeros(MASK);
    }

    /** Returns the chains. They assign new connections to the lanes that are chosen in {@code plans}. */
    static String of(BalancingInputs now, Map<Family, GatewayTableMap> plans) {
        BalancingRuleset rules = new BalancingRuleset(now);
        for (Family family : Family.values()) {
            rules.keepInLanes(family);
            plans.getOrDefault(family, GatewayTableMap.NONE)
                    .chosenLane()
                    .ifPresent(lane -> rules.startIn(family, lane));
        }
        return rules.text();
    }

    private static String only(Family family) {
        return "meta nfproto " + Fields.nameOf(family) + " ";
    }

    private void keepInLanes(Family family) {
        String device = Chains.quoted(GatewayVxlanDevices.namesOf(family).get(0));
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            pins.add("ct state new oifname %s meta mark %d ct mark set ct mark and %s or %d"
                    .formatted(device, Lanes.markOf(lane), Integer.toUnsignedString(~MASK), markOf(lane)));
        }
        counts.add(only(family) + IN_LANE + "counter name " + counterOf(family));
        int segment = GatewayVxlanDevices.roomIn(family, 0, now.meshMtu()) - family.transportBytes() - TCP_EXTRA_BYTES;
        clamps.add(only(family) + IN_LANE + "tcp flags syn tcp option maxseg size set " + segment);
    }

    private void startIn(Family family, int lane) {
        // Steer only traffic that would be routed into the mesh, so that a node's own uplink still takes precedence.
        String start = only(family) + "meta mark 0 ct state new %s %s meta mark set %d";
        own.add(start.formatted("oifname", mesh, Lanes.markOf(lane)));
        // Steer forwarded traffic only if it comes from an announced network. Any other network is behind the
        // operator's NAT, whose rule would not match our VXLAN device.
        now.settings().get(Settings.ANNOUNCE).stream()
                .filter(network -> network.family() == family)
                .forEach(network -> forwarded.add((family == Family.IPV4 ? "ip saddr " : "ip6 saddr ") + network + " "
                        + start.formatted("fib daddr oifname", mesh, Lanes.markOf(lane))));
    }

    private String text() {
        List<String> steer = new ArrayList<>(List.of("meta mark != 0 return", "ct direction reply return"));
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            steer.add("ct mark and %d == %d meta mark set %d accept".formatted(MASK, markOf(lane), Lanes.markOf(lane)));
        }
        List<String> steerFromLans = List.of("iifname " + mesh + " return", "jump steer");
        List<String> closePort = List.of("iifname != %s udp dport %d drop".formatted(mesh, GatewayVxlanDevices.PORT));
        return Stream.of(Family.values())
                        .map(family -> "counter " + counterOf(family) + " {}\n")
                        .collect(Collectors.joining())
                + Chains.plain("steer", steer)
                + Chains.hooked("own", "route hook output priority -150", own)
                + Chains.hooked(
                        "forwarded",
                        "filter hook prerouting priority -150",
                        joined(joined(clamps, steerFromLans), forwarded))
                + Chains.hooked("pin", "filter hook postrouting priority -150", joined(pins, counts))
                + Chains.hooked("input", "filter hook input priority -10", joined(closePort, counts));
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
