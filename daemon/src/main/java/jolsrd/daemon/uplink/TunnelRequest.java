package jolsrd.daemon.uplink;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.message.Address;
import jolsrd.message.Card;
import jolsrd.message.Endpoint;
import jolsrd.message.Prefix;

/**
 * A tunnel that should be open.
 *
 * @param endpoints the peer's endpoints, which are tried in turn; empty if we wait for the peer to connect to us
 */
public record TunnelRequest(Card card, Origin origin, List<Endpoint> endpoints) {
    private static final List<Prefix> PRIVATE = Stream.of(
                    "10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "100.64.0.0/10", "fc00::/7")
            .map(Prefix::parse)
            .toList();

    /** How we came to know the peer. */
    public enum Origin {
        /** We learned of the peer from its IA message. */
        SHORTCUT,
        /** The peer has made first contact with us. */
        CALLER,
        /** The peer is listed in {@code uplink.peers}. */
        NAMED
    }

    public static boolean isPrivate(Address address) {
        return PRIVATE.stream().anyMatch(range -> range.contains(Prefix.host(address)));
    }

    /**
     * Creates the request for a peer known from its IA. A private address of the peer is tried only if the peer is
     * behind the same NAT as we are, or if it has no public address.
     */
    static TunnelRequest shortcut(Card peer, Card ours, Predicate<Address> routed) {
        List<Endpoint> usable = peer.endpoints().stream()
                .filter(each -> each.address().isRoutable() && routed.test(each.address()))
                .toList();
        Map<Boolean, List<Endpoint>> byPrivacy =
                usable.stream().collect(Collectors.partitioningBy(each -> isPrivate(each.address())));
        List<Endpoint> publicEndpoints = requireNonNull(byPrivacy.get(false));
        boolean sameNat = publicEndpoints.stream()
                .anyMatch(each ->
                        ours.endpoints().stream().anyMatch(own -> own.address().equals(each.address())));
        return new TunnelRequest(
                peer,
                Origin.SHORTCUT,
                sameNat || publicEndpoints.isEmpty()
                        ? Stream.concat(requireNonNull(byPrivacy.get(true)).stream(), publicEndpoints.stream())
                                .toList()
                        : publicEndpoints);
    }

    /**
     * Merges two requests for the same peer. The later request normally wins. If it comes from an IA, the endpoints of
     * both are kept, because either address family's router may hold the newer IA.
     */
    TunnelRequest mergedWith(TunnelRequest later) {
        return later.origin != Origin.SHORTCUT
                ? later
                : new TunnelRequest(
                        card,
                        origin,
                        Stream.concat(endpoints.stream(), later.endpoints.stream())
                                .distinct()
                                .toList());
    }

    String key() {
        return card.publicKey().toString();
    }
}
