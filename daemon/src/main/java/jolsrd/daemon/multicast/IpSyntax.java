package jolsrd.daemon.multicast;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/**
 * How nftables names the fields of one IP version.
 *
 * <p>The UDP header is read as raw bits after the IP header, as in {@code @nh,160,48}. That also works on fragments,
 * and on egress, where older kernels look for the transport header in the wrong place.
 *
 * @param suffix ends the names of this version's sets and chains
 * @param isUdp matches UDP and its fragments. IGMP, MLD and neighbor discovery are thereby never flooded. IPv6's
 *     fragment header goes by its number, since nft would look its name up in /etc/protocols, which may be missing.
 * @param mdnsGroup the group whose packets must arrive with a TTL of 255 (RFC 6762 §11)
 */
record IpSyntax(
        Family family, String suffix, String header, String addressType, String ttl, String isUdp, String mdnsGroup) {
    static final IpSyntax IPV4 =
            new IpSyntax(Family.IPV4, "4", "ip", "ipv4_addr", "ip ttl", "ip protocol udp", "224.0.0.251");
    static final IpSyntax IPV6 =
            new IpSyntax(Family.IPV6, "6", "ip6", "ipv6_addr", "ip6 hoplimit", "ip6 nexthdr { udp, 44 }", "ff02::fb");
    static final List<IpSyntax> BOTH = List.of(IPV4, IPV6);

    String source() {
        return header + " saddr";
    }

    String destination() {
        return header + " daddr";
    }

    /** Declares the set that {@link #isListed} uses. Its prefixes may overlap. */
    String groupSet(List<Prefix> groups) {
        String elements = groups.stream().map(Prefix::toString).collect(Collectors.joining(", "));
        return "set groups%s { type %s; flags interval; auto-merge;%s }\n"
                .formatted(suffix, addressType, groups.isEmpty() ? "" : " elements = { " + elements + " };");
    }

    /** Matches the packets that are flooded. */
    String isListed() {
        return destination() + " @groups" + suffix + " " + isUdp;
    }

    String isToPort(int port) {
        return (family == Family.IPV4 ? "ip frag-off & 0x1fff == 0 @nh,176,16 " : "ip6 nexthdr udp @nh,336,16 ") + port;
    }

    /**
     * Returns the fields by which copies of one packet are recognized (RFC 6621 §6): the addresses, IPv4's
     * identification and fragment offset or IPv6's flow label, and UDP's ports and length. The checksum is left out,
     * because virtual links carry it unfinished, so that it changes on the way.
     */
    String identity() {
        return addresses() + (family == Family.IPV4 ? " . @nh,32,32 . @nh,160,48" : " . @nh,0,32 . @nh,320,48");
    }

    String addresses() {
        return source() + " . " + destination();
    }

    /**
     * Returns rules that give each of the node's packets an identity of its own.
     *
     * <p>Linux numbers IPv4 packets by itself, unless the program forbids fragmenting them. Those get a random number,
     * since nft 1.0.6 would write only the upper half of a counter. In IPv6 we count in the flow label. It can be
     * written only together with the version and the traffic class, so there is a rule for each class.
     */
    List<String> numberingRules() {
        if (family == Family.IPV4) {
            return List.of("ip id 0 ip frag-off & 0x3fff == 0 ip id set numgen random mod 4294967295");
        }
        return IntStream.range(0, 64)
                .mapToObj(dscp -> "ip6 dscp %s @nh,0,32 set numgen inc mod %s offset %s return"
                        .formatted(dscp, 1 << 20, 6 << 28 | dscp << 22))
                .toList();
    }
}
