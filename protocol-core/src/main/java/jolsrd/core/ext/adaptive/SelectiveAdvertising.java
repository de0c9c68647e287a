package jolsrd.core.ext.adaptive;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import jolsrd.core.Cost;
import jolsrd.core.InterfaceId;
import jolsrd.core.ext.delivery.Volatility;
import jolsrd.core.ext.etx.LinkQualities;
import jolsrd.core.ext.etx.LinkRelevance;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.neighbor.HelloGenerator;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.topology.AdvertisingPolicy;
import jolsrd.core.time.ChangeLevel;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.LinkType;
import jolsrd.message.NeighborType;

/**
 * Weighs news of our links by what it does for traffic. News is major if it connects or cuts off a node, or is bad news
 * of a link that carries traffic. It is minor if routes would use the link, and otherwise not worth a message.
 */
final class SelectiveAdvertising implements AdvertisingPolicy {
    /** A link with a lower product of its two qualities is listed only if routes would use it. */
    private static final double LEAST_DELIVERY = 0.2;

    /** A smaller rise can hardly make two nodes route through each other: their views must differ by two links. */
    private static final Cost LOOPING_RISE = Cost.ofHops(2);

    private final Repositories sets;
    private final LinkQualities qualities;
    private final LinkRelevance relevance;
    private final AdaptiveNodeSet adaptiveNodes;

    /** The neighbors that we had no route to when their links came up, until a TC has listed them. */
    private final Set<Address> newlyReached = new HashSet<>();

    SelectiveAdvertising(
            Repositories sets, LinkQualities qualities, LinkRelevance relevance, AdaptiveNodeSet adaptiveNodes) {
        this.sets = sets;
        this.qualities = qualities;
        this.relevance = relevance;
        this.adaptiveNodes = adaptiveNodes;
        relevance.paths().observe(address -> {
            if (sets.neighbors().find(address) != null) {
                sets.node().notifyContentChanged(); // Routes may now need a link that they did not, or the reverse.
            }
        });
        sets.topology().observe((from, to) -> {
            if (sets.neighbors().isSymmetric(to) && !sets.topology().hasLink(from, to)) {
                sets.node().notifyContentChanged(); // Ours may be the last link to that neighbor.
            }
        });
        sets.links().observeChanges(link -> {
            // Paths are brought up to date only at the next poll, so they do not hold the new link yet.
            if (link.isSymmetric() && !relevance.reaches(link.neighbor())) {
                newlyReached.add(link.neighbor());
            } else if (!sets.neighbors().isSymmetric(link.neighbor())) {
                newlyReached.remove(link.neighbor());
            }
        });
    }

    /** Plain routers count hops or want both ends of a link listed, so for them nothing is left out. */
    @Override
    public boolean isWorthListing(Link link) {
        return adaptiveNodes.knowsPlainNode()
                || qualities.published(link).delivery().bothWays() >= LEAST_DELIVERY
                || relevance.routesWouldUse(link);
    }

    /** Where TCs list only some neighbors, others may know no other way to this one. */
    @Override
    public ChangeLevel gained(Link link) {
        boolean connects = newlyReached.contains(link.neighbor())
                || !sets.node().parameters().advertisesAll()
                || !isListedByOthers(link.neighbor());
        return weigh(link.neighbor(), link.cost(), connects);
    }

    /** Another node leaves its link to the neighbor out once our HELLO shows ours to be the better way. */
    private boolean isListedByOthers(Address address) {
        return sets.neighbors().reachedThrough(requireNonNull(sets.neighbors().find(address))).keySet().stream()
                .anyMatch(other -> sets.topology().hasLink(other, address));
    }

    @Override
    public ChangeLevel changed(Link link, Cost before) {
        boolean mayLoop = (carriesTraffic(link.neighbor()) || link.isUnanswered())
                && before.plus(LOOPING_RISE).isBelow(link.cost());
        return weigh(link.neighbor(), before.orLess(link.cost()), mayLoop);
    }

    @Override
    public ChangeLevel lost(Address neighbor, Cost cost) {
        if (!sets.neighbors().isSymmetric(neighbor)) {
            // The other way to a neighbor that has gone may be just as dead, and its owner may be relying on ours.
            boolean isRare = qualities.volatility() == Volatility.STEADY;
            return isRare || carriesTraffic(neighbor) || !relevance.reaches(neighbor)
                    ? ChangeLevel.MAJOR
                    : ChangeLevel.MINOR;
        }
        return weigh(
                neighbor,
                cost,
                carriesTraffic(neighbor) || sets.bestLinkTo(neighbor).isUnanswered());
    }

    private ChangeLevel weigh(Address neighbor, Cost cost, boolean major) {
        return !relevance.routesWouldUse(neighbor, cost)
                ? ChangeLevel.NONE
                : major ? ChangeLevel.MAJOR : ChangeLevel.MINOR;
    }

    private boolean carriesTraffic(Address address) {
        Neighbor neighbor = sets.neighbors().find(address);
        return neighbor != null && neighbor.carriesTraffic();
    }

    @Override
    public void tcSent() {
        newlyReached.clear();
    }

    @Override
    public ChangeLevel helloNews(InterfaceId on, Hello last, Supplier<Hello> next) {
        if (sets.node().isTunnel(on)) {
            // Its periodic HELLOs are too rare to wait for.
            boolean awaited = sets.links().on(on).stream().anyMatch(Link::awaitsOurHello);
            return awaited ? ChangeLevel.MAJOR : AdvertisingPolicy.super.helloNews(on, last, next);
        }
        ChangeLevel change = sets.links().on(on).stream()
                .map(link -> newsOf(link, last))
                .max(Comparator.naturalOrder())
                .orElse(ChangeLevel.NONE);
        // Among moving nodes the relays change all the time, and the periodic HELLOs are frequent.
        boolean hasNewRelay = change == ChangeLevel.NONE
                && qualities.volatility() == Volatility.STEADY
                && !relaysOf(last).containsAll(relaysOf(next.get()));
        return hasNewRelay ? ChangeLevel.MINOR : change;
    }

    private ChangeLevel newsOf(Link link, Hello last) {
        if (!link.awaitsOurHello() && typeIn(last, link).equals(HelloGenerator.linkType(link))) {
            return newsOfCost(link);
        }
        boolean connects = switch (link.status()) {
            case SYMMETRIC -> link.awaitsOurHello() || newlyReached.contains(link.neighbor());
            case ASYMMETRIC -> !relevance.reaches(link.neighbor());
            case LOST, PENDING, FILTERED -> false;
        };
        return weigh(link.neighbor(), link.cost(), connects);
    }

    /** Once we avoid a link that a neighbor still takes for good, we and the neighbor may route through each other. */
    private ChangeLevel newsOfCost(Link link) {
        Cost told = link.costInOurHello();
        return link.isSymmetric() && told.isBelow(link.cost()) ? weigh(link.neighbor(), told, true) : ChangeLevel.NONE;
    }

    private static List<Address> relaysOf(Hello hello) {
        return hello.blocks().stream()
                .filter(block -> block.code().neighbor() == NeighborType.MPR)
                .flatMap(block -> block.addresses().stream())
                .toList();
    }

    private static Optional<LinkType> typeIn(Hello hello, Link link) {
        return hello.blocks().stream()
                .filter(block -> block.addresses().contains(link.address()))
                .map(block -> block.code().link())
                .findFirst();
    }
}
