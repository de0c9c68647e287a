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
     * Returns the chains. {@code rendezvousPort} is the port of our socket for STUN and first contact, and is empty if
     * we have no tunnels.
     */
    static String of(UplinkInputs inputs, Set<Family> shared, String wireGuard, OptionalInt rendezvousPort) {
        String uplink = Chains.quoted(inputs.name().orElseThrow());
        List<String> input = new ArrayList<>();
        inputs.mainAddresses().stream()
                .filter(each -> !inputs.addresses().contains(each))
                .forEach(each -> input.add("iifname %s %s daddr %s drop"
                        .formatted(uplink, each.family() == Family.IPV4 ? "ip" : "ip6", each)));
        String portSharing = "";
        if (rendezvousPort.isPresent()) {
            // The kernel's VXLAN socket listens on all interfaces, whatever the device's configuration, so close its
            // port everywhere but inside the tunnels.
            input.add("iifname != %s udp dport %d drop".formatted(Chains.quoted(wireGuard), TunnelDevices.VXLAN_PORT));
            portSharing =
                    portSharingChains(uplink, inputs.settings().get(UplinkSettings.PORT), rendezvousPort.getAsInt());
        }
        return Chains.hooked("input", "filter hook input priority -10", input)
                + (inputs.sharesWithoutNat() ? "" : forwardingChains(inputs, shared, uplink))
                + portSharing;
    }

    /** Returns the chains that keep the uplink and the mesh apart, and that masquerade in the shared families. */
    private static String forwardingChains(UplinkInputs inputs, Set<Family> shared, String uplink) {
        String mesh = Chains.set(inputs.meshInterfaces());
        List<String> forward = new ArrayList<>();
        List<String> nat = new ArrayList<>();
        for (Family family : Family.values()) {
            String outward = "meta nfproto %s iifname %s oifname %s ".formatted(Fields.nameOf(family), mesh, uplink);
            if (shared.contains(family)) {
                nat.add(outward + "masquerade");
            } else if (!inputs.isManualGateway(family)) {
                inputs.clients().stream()
                        .filter(network -> network.family() == family)
                        .forEach(network -> forward.add(
                                outward + (family == Family.IPV4 ? "ip" : "ip6") + " saddr " + network + " accept"));
                forward.add(outward + "drop");
            }
        }
        forward.add("iifname %s oifname %s ct status dnat accept".formatted(uplink, mesh));
        forward.add("iifname %s oifname %s ct state { new, invalid, untracked } drop".formatted(uplink, mesh));
        if (inputs.settings().get(UplinkSettings.SHARE)) {
            forward.add("iifname %s oifname %1$s ct state new ct mark set ct mark or %d".formatted(mesh, RELAYED));
        }
        return Chains.hooked("forward", "filter hook forward priority -10", forward)
                + (inputs.settings().get(UplinkSettings.SHARE)
                        ? Chains.hooked("share", "nat hook postrouting priority 100", nat)
                        : "");
    }

    /**
     * Returns the chains that let our rendezvous socket share WireGuard's port. Only packets sent from that port reveal
     * how a NAT maps it. The port is rewritten before all other chains on output and after them on input, so those
     * chains see only WireGuard's port.
     */
    private static String portSharingChains(String uplink, int port, int rendezvousPort) {
        String arriving = "iifname %s udp dport %d @th,%%d,32 %%d udp dport set %d"
                .formatted(uplink.replace("%", "%%"), port, rendezvousPort);
        return Chains.hooked(
                        "divert_in",
                        "filter hook input priority 300",
                        List.of(arriving.formatted(96, Stun.COOKIE), arriving.formatted(64, Companion.MAGIC)))
                + Chains.hooked(
                        "divert_out",
                        "filter hook output priority -400",
                        List.of("meta mark %d udp sport %d udp sport set %d"
                                .formatted(Policy.UPLINK_MARK, rendezvousPort, port)));
    }
}
