package jolsrd.daemon.multicast;

import java.util.ArrayList;
import java.util.List;
import jolsrd.daemon.multicast.FloodInterfaces.Port;
import jolsrd.kernel.firewall.Chains;

/**
 * Builds the nftables table of the ip or ip6 family that a node with several interfaces needs for its own programs.
 *
 * <p>A program joins a group on one interface, and Linux gives it nothing that arrives on another. So a flooded packet
 * is also sent on each other interface, which makes Linux loop it back if the group is joined there. {@link
 * FloodRuleset} keeps these copies from leaving the node. Only the first copy that finds the group joined is delivered.
 */
final class DeliveryRuleset {
    /** The bit that is set in the mark of a flooded packet and of its local copies. */
    private static final int MARK = 0x0080_0000;

    static final String IS_MARKED = "meta mark & " + MARK + " != 0";

    /** This comes before the reassembly of fragments and before connection tracking. */
    private static final int PRIORITY = -450;

    private DeliveryRuleset() {}

    static String of(IpSyntax ip, MulticastInputs inputs, FloodInterfaces interfaces) {
        List<String> copy = new ArrayList<>(List.of("meta mark set meta mark | " + MARK));
        interfaces
                .all()
                .forEach(port -> copy.add(
                        "iifname != %1$s dup to %2$s device %1$s".formatted(port.quotedName(), ip.destination())));
        // Linux sets the Don't Fragment flag in an IPv4 copy, so the flags must not be compared.
        String identity = ip.equals(IpSyntax.IPV4) ? ip.addresses() + " . ip id . @nh,160,48" : ip.identity();
        String isCopy = IS_MARKED + " " + ip.isListed();
        return ip.groupSet(inputs.groups(ip.family()))
                + FloodRuleset.packetSet("delivered", identity)
                + Chains.plain("copy_to_others", copy)
                + Chains.hooked(
                        "prerouting",
                        "filter hook prerouting priority " + PRIORITY,
                        List.of("meta pkttype broadcast iifname %s %s goto copy_to_others"
                                .formatted(
                                        Chains.set(interfaces.all().stream()
                                                .map(Port::name)
                                                .toList()),
                                        ip.isListed())))
                + Chains.hooked(
                        "input",
                        "filter hook input priority " + PRIORITY,
                        List.of(
                                isCopy + " " + identity + " @delivered drop",
                                isCopy + " add @delivered { " + identity + " }"));
    }
}
