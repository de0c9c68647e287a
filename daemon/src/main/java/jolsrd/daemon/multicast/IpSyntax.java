package jolsrd.daemon.multicast;

import java.util.List;
import java.util.stream.Collectors;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/**
 * How nftables names the fields of one IP version.
 *
 * <p>The UDP header is read as raw bits after the IP header, as in {@code @nh,160,64}. That also works on fragments,
 * and on egress, where older kernels look for the transport header in the wrong place.
 *
 * @param suffix ends the names of this version's sets and chains
 * @param isUdp matches UDP and its fragments. IGMP, MLD and neighbor discovery are thereby never flooded.
 * @param mdnsGroup the group whose packets must arrive with a TTL of 255 (RFC 6762 §11)
 */
record IpSyntax(
        Family family, String suffix, String header, String addressType, String ttl, String isUdp, String mdnsGroup) {
    static final IpSyntax IPV4 =
            new IpSyntax(Family.IPV4, "4", "ip", "ipv4_addr", "ip ttl", "ip protocol udp", "224.0.0.251");
    static final IpSyntax IPV6 = new IpSyntax(
            Family.IPV6, "6", "ip6", "ipv6_addr", "ip6 hoplimit", "ip6 nexthdr { udp, ipv6-frag }", "ff02::fb");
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
     * identification and fragment offset or IPv6's flow label, and the UDP header or the fragment header.
     */
    String identity() {
        return addresses() + (family == Family.IPV4 ? " . @nh,32,32 . @nh,160,64" : " . @nh,0,32 . @nh,320,64");
    }

    String addresses() {
        return source() + " . " + destination();
    }

    /**
     * Returns a rule that makes a packet differ from an earlier one with the same content. Linux leaves the
     * identification at zero if the packet must not be fragmented, and gives all packets of a flow one label. The
     * modulus is this large because nft 1.0.6 takes the upper half of the number.
     */
    String stampRule() {
        return (family == Family.IPV4 ? "ip id 0 ip frag-off & 0x3fff == 0 ip id" : "@nh,16,16")
                + " set numgen random mod 4294967295";
    }
}
