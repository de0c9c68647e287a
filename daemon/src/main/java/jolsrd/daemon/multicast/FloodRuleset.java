package jolsrd.daemon.multicast;

import java.util.ArrayList;
import java.util.List;
import jolsrd.daemon.config.MulticastSettings;
import jolsrd.daemon.multicast.FloodInterfaces.Port;
import jolsrd.daemon.multicast.MulticastStatus.Counter;
import jolsrd.daemon.report.Fields;
import jolsrd.kernel.firewall.Chains;

/**
 * Builds the nftables table of the netdev family that floods the listed groups.
 *
 * <p>A flooded packet travels in a frame to the broadcast address, and not to the group's MAC address. Network cards
 * and switches would otherwise keep it from a relay that has not joined the group. This also tells flooded packets from
 * the ordinary multicast of other hosts on the link, which is left alone.
 *
 * <p>A node delivers the first copy of a packet, whoever sent it. It relays the first copy that comes from a selector.
 * RFC 6621 B.2 would not relay that copy if another neighbor's came earlier, which is enough only where no frame is
 * lost. Either way a node relays a packet at most once, so a flood cannot loop.
 */
final class FloodRuleset {
    static final String TABLE = "jolsrd_multicast";

    /** The set of the MAC addresses whose packets are relayed. */
    static final String SELECTORS = "selectors";

    /** The mesh stands for one link, so every packet gets this many hops, whatever TTL its program chose. */
    private static final int MAX_HOPS = 32;

    // The Ethernet header is read as raw bits, because nft 1.0.6 makes "ether" depend on the arrival interface, which a
    // packet on egress lacks.
    private static final String FRAME_DESTINATION = "@ll,0,48";
    private static final String FRAME_SOURCE = "@ll,48,48";
    private static final String BROADCAST = "0xffffffffffff";

    /** The frames of a VLAN pass the hooks of the underlying interface too. */
    private static final String SKIP_VLANS = "@ll,96,16 { 0x8100, 0x88a8 } accept";

    private final MulticastInputs inputs;
    private final FloodInterfaces interfaces;
    private final RateLimitRules rateLimit;
    private final StringBuilder text = new StringBuilder();

    private FloodRuleset(MulticastInputs inputs, FloodInterfaces interfaces) {
        this.inputs = inputs;
        this.interfaces = interfaces;
        this.rateLimit = new RateLimitRules(inputs.settings().get(MulticastSettings.RATE_LIMIT));
    }

    static String of(MulticastInputs inputs, FloodInterfaces interfaces) {
        FloodRuleset rules = new FloodRuleset(inputs, interfaces);
        rules.addSharedDeclarations();
        for (IpSyntax ip : IpSyntax.BOTH) {
            rules.addSets(ip);
            rules.addRelayChain(ip);
            rules.addReceiveChains(ip);
            rules.addOwnPacketChain(ip);
            rules.addHopCountChain(ip);
        }
        interfaces.all().forEach(rules::addInterface);
        return rules.text.toString();
    }

    /** Returns the name of the set of source addresses and MAC addresses that were seen together in OLSR's packets. */
    static String heardSet(IpSyntax ip) {
        return "heard" + ip.suffix();
    }

    /** Declares a set that remembers packets for longer than their copies take to arrive. */
    static String packetSet(String name, String identity) {
        return "set %s { typeof %s; flags dynamic, timeout; timeout 3s; size 65536; }\n".formatted(name, identity);
    }

    private void addSharedDeclarations() {
        for (Counter counter : Counter.values()) {
            text.append("counter ").append(Fields.nameOf(counter)).append(" {}\n");
        }
        text.append("set " + SELECTORS + " { type ether_addr; }\n").append(rateLimit.declarations());
    }

    private void addSets(IpSyntax ip) {
        text.append(ip.groupSet(inputs.groups(ip.family())))
                .append(packetSet("seen" + ip.suffix(), ip.identity()))
                .append(packetSet("relayed" + ip.suffix(), ip.identity()))
                .append("set own%s { type %s; flags dynamic, timeout; timeout 10s; size 4096; }\n"
                        .formatted(ip.suffix(), ip.addressType()))
                .append("set %s { type %s . ether_addr; flags dynamic, timeout; timeout 2m; size 4096; }\n"
                        .formatted(heardSet(ip), ip.addressType()));
    }

    private void addReceiveChains(IpSyntax ip) {
        List<String> receive = new ArrayList<>();
        receive.add(
                "udp dport %d update @%s { %s . ether saddr }".formatted(inputs.olsrPort(), heardSet(ip), ip.source()));
        receive.add(DeliveryRuleset.IS_MARKED + " " + restoreMdnsTtl(ip));
        String isFlooded = "meta pkttype broadcast " + ip.isListed();
        receive.add(
                "%s %s @own%s %s drop".formatted(isFlooded, ip.source(), ip.suffix(), Counter.DUPLICATES.statement()));
        if (ip.equals(IpSyntax.IPV4)) {
            // A last fragment may end before the bits that the identity includes. The addresses stand in for these.
            addFloodChain("flooded_short4", ip, ip.addresses() + " . @nh,32,32 . @nh,96,48");
            receive.add(isFlooded + " ip length < 26 goto flooded_short4");
        }
        addFloodChain("flooded" + ip.suffix(), ip, ip.identity());
        receive.add(isFlooded + " goto flooded" + ip.suffix());
        text.append(Chains.plain("receive" + ip.suffix(), receive));
    }

    /** If the set of relayed packets is full, adding to it fails, and the packet is not relayed. */
    private void addFloodChain(String name, IpSyntax ip, String identity) {
        text.append(Chains.plain(
                name,
                List.of(
                        "ether saddr @%1$s %2$s > 1 %3$s != @relayed%4$s add @relayed%4$s { %3$s } jump relay%4$s"
                                .formatted(SELECTORS, ip.ttl(), identity, ip.suffix()),
                        "%s @seen%s %s drop".formatted(identity, ip.suffix(), Counter.DUPLICATES.statement()),
                        "add @seen%s { %s }".formatted(ip.suffix(), identity),
                        Counter.RECEIVED.statement(),
                        restoreMdnsTtl(ip))));
    }

    private static String restoreMdnsTtl(IpSyntax ip) {
        return "%s %s %s set 255".formatted(ip.destination(), ip.mdnsGroup(), ip.ttl());
    }

    /** The copies get their source MAC address and their lower TTL on egress. */
    private void addRelayChain(IpSyntax ip) {
        List<String> rules = new ArrayList<>(rateLimit.rules(ip, "return"));
        rules.add(Counter.RELAYED.statement());
        interfaces.flooding().forEach(port -> rules.add("dup to " + port.quotedName()));
        text.append(Chains.plain("relay" + ip.suffix(), rules));
    }

    /** Turns a packet of a program on this node into a flooded one. The node's own listeners already have a copy. */
    private void addOwnPacketChain(IpSyntax ip) {
        List<String> rules = new ArrayList<>(rateLimit.rules(ip, "drop"));
        rules.add("update @own%s { %s }".formatted(ip.suffix(), ip.source()));
        rules.add("%1$s < %2$d %1$s set %2$d".formatted(ip.ttl(), MAX_HOPS));
        rules.add(FRAME_DESTINATION + " set " + BROADCAST + " " + Counter.SENT.statement());
        rules.addAll(ip.numberingRules());
        text.append(Chains.plain("originate" + ip.suffix(), rules));
    }

    /** nftables cannot subtract, so there is a rule for each value. */
    private void addHopCountChain(IpSyntax ip) {
        List<String> rules = new ArrayList<>();
        for (int ttl = MAX_HOPS; ttl > 1; ttl--) {
            rules.add("%1$s >= %2$d %1$s set %3$d accept".formatted(ip.ttl(), ttl, ttl - 1));
        }
        rules.add("drop");
        text.append(Chains.plain("lower_ttl" + ip.suffix(), rules));
    }

    private void addInterface(Port port) {
        List<String> ingress = new ArrayList<>(List.of(SKIP_VLANS));
        List<String> egress = new ArrayList<>(List.of(SKIP_VLANS));
        for (IpSyntax ip : IpSyntax.BOTH) {
            if (!port.floods()) {
                ingress.add("meta pkttype broadcast " + ip.isListed() + " drop");
            }
            ingress.add("meta protocol " + ip.header() + " goto receive" + ip.suffix());
            String chain = "send" + ip.suffix() + "_" + port.index();
            text.append(Chains.plain(chain, sendRules(port, ip)));
            egress.add(ip.isListed() + " goto " + chain);
        }
        // The names hold the index, so that the rules are written again for a new device with an old name.
        String device = " device " + port.quotedName() + " priority 0";
        text.append(Chains.hooked("ingress_" + port.index(), "filter hook ingress" + device, ingress))
                .append(Chains.hooked("egress_" + port.index(), "filter hook egress" + device, egress));
    }

    private List<String> sendRules(Port port, IpSyntax ip) {
        List<String> rules = new ArrayList<>();
        rules.add(ip.isToPort(inputs.olsrPort()) + " accept");
        rules.add("%s %s %s set 0x%s goto lower_ttl%s"
                .formatted(FRAME_DESTINATION, BROADCAST, FRAME_SOURCE, port.mac(), ip.suffix()));
        // What arrived as a broadcast but leaves for the group's MAC address is DeliveryRuleset's local copy.
        rules.add("meta pkttype broadcast drop");
        rules.add("jump originate" + ip.suffix());
        interfaces.flooding().stream()
                .filter(other -> !other.equals(port))
                .forEach(other -> rules.add("dup to " + other.quotedName()));
        if (!port.floods()) {
            rules.add("drop");
        }
        return rules;
    }
}
