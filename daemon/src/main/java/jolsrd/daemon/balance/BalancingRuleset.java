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

    private final BalancingInputs inputs;
    private final String meshInterfaceSet;

    /** Multicast is for the mesh itself, so it must not be steered to a gateway. */
    private final List<String> outputRules =
            new ArrayList<>(List.of("ip daddr 224.0.0.0/4 accept", "ip6 daddr ff00::/8 accept", "jump steer"));

    private final List<String> mssClampRules = new ArrayList<>();
    private final List<String> forwardedRules = new ArrayList<>();
    private final List<String> connectionMarkRules = new ArrayList<>();
    private final List<String> counterRules = new ArrayList<>();

    private BalancingRuleset(BalancingInputs inputs) {
        this.inputs = inputs;
        this.meshInterfaceSet = Chains.set(inputs.meshInterfaces());
    }

    /** Returns the name of the nftables counter for the bytes of the node's own Internet traffic. */
    static String counterOf(Family family) {
        return family == Family.IPV4 ? "demand" : "demand6";
    }

    static int markOf(int lane) {
        return (lane + 1) << Integer.numberOfTrailingZeros(MASK);
    }

    /** Returns the chains. They assign new connections to the lanes that are chosen in {@code tableMaps}. */
    static String of(BalancingInputs inputs, Map<Family, GatewayTableMap> tableMaps) {
        BalancingRuleset rules = new BalancingRuleset(inputs);
        for (Family family : Family.values()) {
            rules.addRulesForOpenConnections(family);
            tableMaps
                    .getOrDefault(family, GatewayTableMap.NONE)
                    .chosenLane()
                    .ifPresent(lane -> rules.addRulesForNewConnections(family, lane));
        }
        return rules.text();
    }

    private static String matchFamily(Family family) {
        return "meta nfproto " + Fields.nameOf(family) + " ";
    }

    private void addRulesForOpenConnections(Family family) {
        String device = Chains.quoted(GatewayVxlanDevices.namesOf(family).get(0));
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            connectionMarkRules.add("ct state new oifname %s meta mark %d ct mark set ct mark and %s or %d"
                    .formatted(device, Lanes.markOf(lane), Integer.toUnsignedString(~MASK), markOf(lane)));
        }
        counterRules.add(matchFamily(family) + IN_LANE + "counter name " + counterOf(family));
        int mss = GatewayVxlanDevices.innerMtu(family, 0, inputs.meshMtu()) - family.transportBytes() - TCP_EXTRA_BYTES;
        mssClampRules.add(matchFamily(family) + IN_LANE + "tcp flags syn tcp option maxseg size set " + mss);
    }

    private void addRulesForNewConnections(Family family, int lane) {
        // Steer only traffic that would be routed into the mesh, so that a node's own uplink still takes precedence.
        String start = matchFamily(family) + "meta mark 0 ct state new %s %s meta mark set %d";
        outputRules.add(start.formatted("oifname", meshInterfaceSet, Lanes.markOf(lane)));
        // Steer forwarded traffic only if it comes from an announced network. Any other network is behind the
        // operator's NAT, whose rule would not match our VXLAN device.
        inputs.settings().get(Settings.ANNOUNCE).stream()
                .filter(network -> network.family() == family)
                .forEach(network -> forwardedRules.add((family == Family.IPV4 ? "ip saddr " : "ip6 saddr ") + network
                        + " " + start.formatted("fib daddr oifname", meshInterfaceSet, Lanes.markOf(lane))));
    }

    private String text() {
        List<String> steer = new ArrayList<>(List.of("meta mark != 0 return", "ct direction reply return"));
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            steer.add("ct mark and %d == %d meta mark set %d accept".formatted(MASK, markOf(lane), Lanes.markOf(lane)));
        }
        List<String> steerFromLans = List.of("iifname " + meshInterfaceSet + " return", "jump steer");
        List<String> closePort =
                List.of("iifname != %s udp dport %d drop".formatted(meshInterfaceSet, GatewayVxlanDevices.PORT));
        return Stream.of(Family.values())
                        .map(family -> "counter " + counterOf(family) + " {}\n")
                        .collect(Collectors.joining())
                + Chains.plain("steer", steer)
                + Chains.hooked("own", "route hook output priority -150", outputRules)
                + Chains.hooked(
                        "forwarded",
                        "filter hook prerouting priority -150",
                        concat(concat(mssClampRules, steerFromLans), forwardedRules))
                + Chains.hooked(
                        "pin", "filter hook postrouting priority -150", concat(connectionMarkRules, counterRules))
                + Chains.hooked("input", "filter hook input priority -10", concat(closePort, counterRules));
    }

    private static List<String> concat(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
