package jolsrd.core.rfc3626.neighbor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import jolsrd.core.InterfaceId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.link.LinkSet;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.LinkCode;
import jolsrd.message.LinkType;
import jolsrd.message.NeighborType;
import jolsrd.message.Vtime;

/** Makes an interface's HELLO (RFC 3626 §6.2). */
public final class HelloGenerator {
    private final LocalNode node;
    private final LinkSet links;
    private final NeighborSet neighbors;

    public HelloGenerator(LocalNode node, LinkSet links, NeighborSet neighbors) {
        this.node = node;
        this.links = links;
        this.neighbors = neighbors;
    }

    public Hello generate(InterfaceId on, Set<Address> mprs, Duration interval) {
        Map<Address, LinkCode> entries = new TreeMap<>();
        Set<Address> listedNeighbors = new HashSet<>();
        for (Link link : links.on(on)) {
            linkType(link).ifPresent(type -> {
                entries.put(link.address(), new LinkCode(type, neighborType(link.neighbor(), mprs)));
                listedNeighbors.add(link.neighbor());
                if (!link.address().isRoutable()) {
                    // A link-local address tells other nodes nothing, so the main address is listed as well.
                    listedNeighbors.remove(link.neighbor());
                }
            });
        }
        for (Neighbor neighbor : neighbors.all()) {
            if (!listedNeighbors.contains(neighbor.address())) {
                entries.putIfAbsent(
                        neighbor.address(), new LinkCode(LinkType.UNSPECIFIED, neighborType(neighbor.address(), mprs)));
            }
        }
        return hello(entries, interval);
    }

    /** Returns a HELLO that declares every link lost, so that neighbors need not wait for the links to expire. */
    public Hello goodbye(InterfaceId on, Duration interval) {
        Map<Address, LinkCode> entries = new TreeMap<>();
        for (Link link : links.on(on)) {
            entries.put(link.address(), new LinkCode(LinkType.LOST, NeighborType.NOT_NEIGHBOR));
        }
        return hello(entries, interval);
    }

    /** Returns the link type under which a HELLO lists the link, or empty if a HELLO does not list the link. */
    public static Optional<LinkType> linkType(Link link) {
        return switch (link.status()) {
            case SYMMETRIC -> Optional.of(LinkType.SYMMETRIC);
            case ASYMMETRIC -> Optional.of(LinkType.ASYMMETRIC);
            case LOST -> Optional.of(LinkType.LOST);
            case PENDING, FILTERED -> Optional.empty(); // §14.2 step 2
        };
    }

    private NeighborType neighborType(Address address, Set<Address> mprs) {
        Neighbor neighbor = neighbors.find(address);
        if (neighbor == null || !neighbor.isSymmetric()) {
            return NeighborType.NOT_NEIGHBOR;
        }
        return mprs.contains(address) ? NeighborType.MPR : NeighborType.SYMMETRIC;
    }

    private Hello hello(Map<Address, LinkCode> entries, Duration interval) {
        Map<LinkCode, List<Address>> byCode = new TreeMap<>(Comparator.comparingInt(LinkCode::code));
        entries.forEach((address, code) ->
                byCode.computeIfAbsent(code, unused -> new ArrayList<>()).add(address));
        List<Hello.Block> blocks = new ArrayList<>();
        byCode.forEach((code, addresses) -> blocks.add(new Hello.Block(code, addresses)));
        return new Hello(Vtime.atLeast(interval), node.parameters().willingness(), blocks);
    }
}
