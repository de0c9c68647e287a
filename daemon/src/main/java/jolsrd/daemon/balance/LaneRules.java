package jolsrd.daemon.balance;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import jolsrd.daemon.config.Settings;
import jolsrd.kernel.firewall.Chains;
import jolsrd.kernel.host.Lanes;
import jolsrd.message.Family;

/** The text of the nftables chains that put each new connection into the chosen lane, and keep it there. */
final class LaneRules {
    static final String TABLE = "jolsrd_balance";
    static final String COUNTER = "demand";

    /** The bits of a connection's mark that hold its lane. */
    static final int MASK = 0x000f_0000;

    private static final int TCP_IP_BYTES = 40;

    private LaneRules() {}

    static int markOf(int lane) {
        return (lane + 1) << Integer.numberOfTrailingZeros(MASK);
    }

    static String of(Assignment now, OptionalInt chosen) {
        String mesh = Chains.set(now.meshInterfaces());
        String inLane = "ct mark and %d != 0 ".formatted(MASK);
        List<String> steer = new ArrayList<>(
                List.of("meta mark != 0 return", "meta nfproto ipv6 return", "ct direction reply return"));
        List<String> pin = new ArrayList<>();
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            steer.add("ct mark and %d == %d meta mark set %d accept".formatted(MASK, markOf(lane), Lanes.markOf(lane)));
            pin.add("ct state new oifname \"%s\" meta mark %d ct mark set ct mark and %s or %d"
                    .formatted(
                            Detours.NAMES.get(0), Lanes.markOf(lane), Integer.toUnsignedString(~MASK), markOf(lane)));
        }
        pin.add(inLane + "counter name " + COUNTER);
        List<String> own = new ArrayList<>(List.of("jump steer"));
        List<String> forwarded = new ArrayList<>(List.of(
                inLane + "tcp flags syn tcp option maxseg size set " + (Detours.mtuOf(0, now.meshMtu()) - TCP_IP_BYTES),
                "iifname " + mesh + " return",
                "jump steer"));
        chosen.ifPresent(lane -> {
            // Only what would enter the mesh: a node's own uplink still wins.
            String start = "meta nfproto ipv4 meta mark 0 ct state new %s %s meta mark set %d";
            own.add(start.formatted("oifname", mesh, Lanes.markOf(lane)));
            // Any other network is behind a NAT of the operator's, whose rule would not know our device.
            now.settings().get(Settings.ANNOUNCE).stream()
                    .filter(network -> network.family() == Family.IPV4)
                    .forEach(network -> forwarded.add("ip saddr " + network + " "
                            + start.formatted("fib daddr oifname", mesh, Lanes.markOf(lane))));
        });
        return "counter " + COUNTER + " {}\n" + Chains.plain("steer", steer)
                + Chains.hooked("own", "route hook output priority -150", own)
                + Chains.hooked("forwarded", "filter hook prerouting priority -150", forwarded)
                + Chains.hooked("pin", "filter hook postrouting priority -150", pin)
                + Chains.hooked(
                        "input",
                        "filter hook input priority -10",
                        List.of(
                                "iifname != %s udp dport %d drop".formatted(mesh, Detours.PORT),
                                inLane + "counter name " + COUNTER));
    }
}
