package jolsrd.daemon.uplink;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.daemon.report.Fields;
import jolsrd.kernel.firewall.Chains;
import jolsrd.kernel.host.Policy;
import jolsrd.message.Companion;
import jolsrd.message.Family;

/** Builds the text of the nftables chains for the uplink. */
final class UplinkRuleset {
    /** The bit that is set in the mark of a connection that we forward from one mesh interface to a mesh interface. */
    static final int RELAYED = 0x0040_0000;

    private UplinkRuleset() {}

    /**
     * Returns the chains. {@code rendezvous} is the port of our socket for STUN and first contact, and is empty if we
     * have no tunnels.
     */
    static String of(UplinkInputs now, Set<Family> shared, String wireGuard, OptionalInt rendezvous) {
        String uplink = Chains.quoted(now.name().orElseThrow());
        String mesh = Chains.set(now.meshInterfaces());
        List<String> input = new ArrayList<>();
        List<String> forward = new ArrayList<>();
        List<String> nat = new ArrayList<>();
        now.mainAddresses().stream()
                .filter(each -> !now.addresses().contains(each))
                .forEach(each -> input.add("iifname %s %s daddr %s drop"
                        .formatted(uplink, each.family() == Family.IPV4 ? "ip" : "ip6", each)));
        for (Family family : Family.values()) {
            String outward = "meta nfproto %s iifname %s oifname %s ".formatted(Fields.nameOf(family), mesh, uplink);
            if (shared.contains(family)) {
                nat.add(outward + "masquerade");
            } else if (!now.isGatewayByHand(family)) {
                now.clients().stream()
                        .filter(network -> network.family() == family)
                        .forEach(network -> forward.add(
                                outward + (family == Family.IPV4 ? "ip" : "ip6") + " saddr " + network + " accept"));
                forward.add(outward + "drop");
            }
        }
        forward.add("iifname %s oifname %s ct status dnat accept".formatted(uplink, mesh));
        forward.add("iifname %s oifname %s ct state { new, invalid, untracked } drop".formatted(uplink, mesh));
        if (now.settings().get(UplinkSettings.SHARE)) {
            forward.add("iifname %s oifname %1$s ct state new ct mark set ct mark or %d".formatted(mesh, RELAYED));
        }
        String diversion = "";
        if (rendezvous.isPresent()) {
            // The kernel's VXLAN socket listens on all interfaces, whatever the device's configuration, so close its
            // port everywhere but inside the tunnels.
            input.add("iifname != %s udp dport %d drop".formatted(Chains.quoted(wireGuard), TunnelDevices.VXLAN_PORT));
            diversion = diversion(uplink, now.settings().get(UplinkSettings.PORT), rendezvous.getAsInt());
        }
        return Chains.hooked("input", "filter hook input priority -10", input)
                + Chains.hooked("forward", "filter hook forward priority -10", forward)
                + (now.settings().get(UplinkSettings.SHARE)
                        ? Chains.hooked("share", "nat hook postrouting priority 100", nat)
                        : "")
                + diversion;
    }

    /**
     * Returns the chains that let our rendezvous socket share WireGuard's port. Only packets sent from that port reveal
     * how a NAT maps it. The port is rewritten before all other chains on output and after them on input, so those
     * chains see only WireGuard's port.
     */
    private static String diversion(String uplink, int port, int rendezvous) {
        String arriving = "iifname %s udp dport %d @th,%%d,32 %%d udp dport set %d"
                .formatted(uplink.replace("%", "%%"), port, rendezvous);
        return Chains.hooked(
                        "divert_in",
                        "filter hook input priority 300",
                        List.of(arriving.formatted(96, Stun.COOKIE), arriving.formatted(64, Companion.MAGIC)))
                + Chains.hooked(
                        "divert_out",
                        "filter hook output priority -400",
                        List.of("meta mark %d udp sport %d udp sport set %d"
                                .formatted(Policy.UPLINK_MARK, rendezvous, port)));
    }
}
