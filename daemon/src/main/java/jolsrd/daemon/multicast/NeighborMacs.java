package jolsrd.daemon.multicast;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import jolsrd.core.InterfaceId;
import jolsrd.core.link.LinkId;
import jolsrd.daemon.host.Addresses;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.firewall.Firewall;
import jolsrd.kernel.neighbor.NeighborEntry;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.message.Address;

/**
 * Finds the MAC addresses of neighbors, which OLSR's messages do not carry, without sending anything.
 *
 * <p>The rules note the addresses in the frames of OLSR's packets. They know nothing just after they have been written,
 * so until a neighbor's next packet we use its last known address, or the one in the kernel's neighbor table.
 */
final class NeighborMacs {
    static final HexFormat FORMAT = HexFormat.ofDelimiter(":");

    private static final int MAC_BYTES = 6;

    private Map<LinkId, List<String>> known = Map.of();

    /** A link has several addresses for a while after the neighbor has changed its own. */
    Map<LinkId, List<String>> find(Set<LinkId> links, Firewall floodTable, Netlink netlink) throws KernelException {
        Map<Address, Set<String>> heard = links.isEmpty() ? Map.of() : readHeard(floodTable);
        Map<InterfaceId, List<NeighborEntry>> tables = new HashMap<>();
        Map<LinkId, List<String>> found = new HashMap<>();
        for (LinkId link : links) {
            List<String> macs = List.copyOf(heard.getOrDefault(link.address(), Set.of()));
            if (macs.isEmpty()) {
                macs = known.getOrDefault(link, List.of());
            }
            if (macs.isEmpty()) {
                if (!tables.containsKey(link.on())) {
                    tables.put(link.on(), NeighborEntry.on(link.on().index(), netlink));
                }
                macs = macsOf(link.address(), tables.getOrDefault(link.on(), List.of()));
            }
            found.put(link, macs);
        }
        known = Map.copyOf(found);
        return known;
    }

    /** The key of each element is an IP address followed by a MAC address. */
    private static Map<Address, Set<String>> readHeard(Firewall floodTable) throws KernelException {
        Map<Address, Set<String>> heard = new HashMap<>();
        for (IpSyntax ip : IpSyntax.BOTH) {
            int split = ip.family().addressBytes();
            for (byte[] key : floodTable.keysOf(FloodRuleset.heardSet(ip))) {
                heard.computeIfAbsent(Address.of(Arrays.copyOf(key, split)), unused -> new TreeSet<>())
                        .add(FORMAT.formatHex(key, split, split + MAC_BYTES));
            }
        }
        return heard;
    }

    private static List<String> macsOf(Address neighbor, List<NeighborEntry> table) {
        return table.stream()
                .filter(entry -> Addresses.of(entry.address()).equals(neighbor))
                .map(entry -> HexFormat.of().parseHex(entry.mac()))
                .filter(mac -> mac.length == MAC_BYTES)
                .map(FORMAT::formatHex)
                .toList();
    }
}
