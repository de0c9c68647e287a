package jolsrd.daemon.multicast;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import jolsrd.core.RouterState;
import jolsrd.core.RouterState.LinkEntry;
import jolsrd.core.RouterState.NeighborEntry;
import jolsrd.core.link.LinkId;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.MulticastSettings;
import jolsrd.daemon.config.MulticastSettings.Relays;
import jolsrd.daemon.config.Settings;
import jolsrd.message.Address;

/** Decides whose multicast packets this node relays. */
public final class Selectors {
    /** A link counts as lossy if it delivers less than this share of packets. */
    private static final double RELIABLE_DELIVERY = 0.95;

    /** A node with no more neighbors than this hears too few copies of a packet if only the MPRs among them relay. */
    private static final int FEW_NEIGHBORS = 6;

    private Selectors() {}

    /** Returns the links of these neighbors. The routers may be read only on the protocol thread. */
    public static Set<LinkId> of(List<RouterState> routers, Configuration settings) {
        if (settings.get(Settings.WILLINGNESS) == 0) {
            return Set.of();
        }
        Relays relays = settings.get(MulticastSettings.RELAYS);
        return routers.stream()
                .flatMap(router -> choose(router.links(), router.neighbors(), relays).stream())
                .map(link -> new LinkId(link.on(), link.address()))
                .collect(Collectors.toUnmodifiableSet());
    }

    static List<LinkEntry> choose(List<LinkEntry> links, List<NeighborEntry> neighbors, Relays relays) {
        boolean relaysForAll = switch (relays) {
            case S_MPR -> false;
            case MPR -> links.stream().anyMatch(Selectors::isLossy) && canMakeUpForLoss(neighbors);
            case ALL -> true;
        };
        Set<Address> mprSelectors = neighbors.stream()
                .filter(NeighborEntry::mprSelector)
                .map(NeighborEntry::address)
                .collect(Collectors.toSet());
        return links.stream()
                .filter(link -> link.status() != LinkEntry.Status.LOST)
                .filter(link -> relaysForAll || mprSelectors.contains(link.neighbor()))
                .toList();
    }

    /** A link whose loss is not measured has NaN, and counts as lossy. */
    private static boolean isLossy(LinkEntry link) {
        return link.status() == LinkEntry.Status.SYMMETRIC
                && !(Math.min(link.inbound(), link.outbound()) >= RELIABLE_DELIVERY);
    }

    /**
     * S-MPR brings each node one copy of a packet, and a broadcast that is lost is not repeated. Further copies help
     * most if they come from MPRs, which are well placed, or go to nodes with few neighbors. A node with only one
     * neighbor has nobody to pass a packet on to.
     */
    private static boolean canMakeUpForLoss(List<NeighborEntry> neighbors) {
        List<NeighborEntry> symmetric =
                neighbors.stream().filter(NeighborEntry::symmetric).toList();
        return symmetric.size() > 1
                && symmetric.stream()
                        .anyMatch(each -> each.mprSelector() || each.twoHop().size() + 1 <= FEW_NEIGHBORS);
    }
}
