package jolsrd.daemon.doctor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import jolsrd.daemon.host.DeviceNames;
import jolsrd.daemon.text.Shell;
import jolsrd.kernel.firewall.Chains;

/** A rule that accepts some traffic, in the languages of the usual firewalls. */
record AcceptRule(Flow.Hook hook, Optional<String> in, Optional<String> out, Traffic traffic, int port) {
    enum Traffic {
        ALL,
        UDP,
        /** IPv6 neighbors need ICMPv6 to find each other's MAC addresses. */
        ICMPV6
    }

    static List<AcceptRule> forNeighborDiscovery(String device) {
        return List.of(
                new AcceptRule(Flow.Hook.INPUT, Optional.of(device), Optional.empty(), Traffic.ICMPV6, 0),
                new AcceptRule(Flow.Hook.OUTPUT, Optional.empty(), Optional.of(device), Traffic.ICMPV6, 0));
    }

    String forNft() {
        List<String> words = new ArrayList<>();
        in.ifPresent(name -> words.add("iifname " + nftName(name)));
        out.ifPresent(name -> words.add("oifname " + nftName(name)));
        words.add(
                switch (traffic) {
                    case ALL -> "accept";
                    case UDP -> "udp dport " + port + " accept";
                    case ICMPV6 -> "meta l4proto ipv6-icmp accept";
                });
        return String.join(" ", words);
    }

    String forIptables() {
        return "-I " + hook
                + in.map(name -> " -i " + iptablesName(name)).orElse("")
                + out.map(name -> " -o " + iptablesName(name)).orElse("")
                + switch (traffic) {
                    case ALL -> "";
                    case UDP -> " -p udp --dport " + port;
                    case ICMPV6 -> " -p ipv6-icmp";
                }
                + " -j ACCEPT";
    }

    /** Returns the ufw command for this rule, or empty for ICMPv6, for which ufw has no command. */
    Optional<String> forUfw() {
        String devices = in.map(name -> " in on " + iptablesName(name)).orElse("")
                + out.map(name -> " out on " + iptablesName(name)).orElse("");
        return traffic == Traffic.ICMPV6
                ? Optional.empty()
                : Optional.of((hook == Flow.Hook.FORWARD ? "ufw route allow" : "ufw allow")
                        + devices
                        + (traffic == Traffic.UDP ? " to any port " + port + " proto udp" : ""));
    }

    private static String nftName(String name) {
        return isWireGuard(name) ? "\"" + DeviceNames.WIREGUARD_PREFIX + "*\"" : Chains.quoted(name);
    }

    private static String iptablesName(String name) {
        return isWireGuard(name) ? DeviceNames.WIREGUARD_PREFIX + "+" : Shell.quoted(name);
    }

    /**
     * Whether this is our WireGuard device. Rules match it by prefix, since the rest of its name may change from one
     * boot to the next.
     */
    private static boolean isWireGuard(String name) {
        return name.startsWith(DeviceNames.WIREGUARD_PREFIX);
    }
}
