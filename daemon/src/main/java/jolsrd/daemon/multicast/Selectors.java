package jolsrd.daemon.multicast;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.RouterState;
import jolsrd.core.RouterState.LinkEntry;
import jolsrd.core.RouterState.NeighborEntry;
import jolsrd.core.link.LinkId;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.MulticastSettings;
import jolsrd.daemon.config.Settings;
import jolsrd.message.Address;

/** Decides whose multicast packets this node relays. */
public final class Selectors {
    private Selectors() {}

    /** Returns the links of these neighbors. The routers may be read only on the protocol thread. */
    public static Set<LinkId> of(List<RouterState> routers, Configuration settings) {
        if (settings.get(Settings.WILLINGNESS) == 0) {
            return Set.of();
        }
        return routers.stream()
                .flatMap(router -> linksOf(router, settings.get(MulticastSettings.RELAYS)))
                .filter(link -> link.status() != LinkEntry.Status.LOST)
                .map(link -> new LinkId(link.on(), link.address()))
                .collect(Collectors.toUnmodifiableSet());
    }

    private static Stream<LinkEntry> linksOf(RouterState router, MulticastSettings.Relays relays) {
        Set<Address> selectors = router.neighbors().stream()
                .filter(NeighborEntry::mprSelector)
                .map(NeighborEntry::address)
                .collect(Collectors.toSet());
        return router.links().stream().filter(link -> switch (relays) {
            case S_MPR -> selectors.contains(link.neighbor());
            case MPR -> !selectors.isEmpty();
            case ALL -> true;
        });
    }
}
