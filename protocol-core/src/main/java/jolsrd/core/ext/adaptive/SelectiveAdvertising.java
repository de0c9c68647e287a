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
import jolsrd.core.delivery.Volatility;
import jolsrd.core.metric.LinkQualities;
import jolsrd.core.metric.LinkRelevance;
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
 * Rates each change of our links by its effect on traffic. A change is major if it connects or cuts off a node, or
 * makes a link that carries traffic worse. It is minor if routes would use the link, and otherwise not worth a message.
 */
final class SelectiveAdvertising implements AdvertisingPolicy {
    /** A link whose LQ × NLQ is below this is listed in TCs only if routes would use it. */
    private static final double LEAST_DELIVERY = 0.2;

    /**
     * The rise in cost beyond which a routing loop is likely. Two nodes can hardly route through each other unless
     * their views of a cost differ by two links' worth.
     */
    private static final Cost COST_RISE_RISKING_LOOP = Cost.ofHops(2);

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
                // A changed path to a neighbor can make our link to it needed by routes, or no longer needed.
                sets.node().notifyContentChanged();
            }
        });
        sets.topology().observe((from, to) -> {
            if (sets.neighbors().isSymmetric(to) && !sets.topology().hasLink(from, to)) {
                // Another node no longer lists this neighbor, so ours may now be the only link to it.
                sets.node().notifyContentChanged();
            }
        });
        sets.links().observeChanges(link -> {
            // Paths are recalculated only at the next poll, so they still show what we reached without this link.
            if (link.isSymmetric() && !relevance.reaches(link.neighbor())) {
                newlyReached.add(link.neighbor());
            } else if (!sets.neighbors().isSymmetric(link.neighbor())) {
                newlyReached.remove(link.neighbor());
            }
        });
    }

    /**
     * While a fixed-timer node is known, every link is listed, because such nodes count hops or need both ends to list
     * a link.
     */
    @Override
    public boolean isWorthListing(Link link) {
        return adaptiveNodes.knowsFixedTimerNode()
                || qualities.appliedMeasurement(link).delivery().bothWays() >= LEAST_DELIVERY
                || relevance.routesWouldUse(link);
    }

    /**
     * A new link counts as connecting its neighbor if we had no route to that neighbor or no other node lists it. It
     * also does if our TCs list only some neighbors, since other nodes may then know no other path to this one.
     */
    @Override
    public ChangeLevel rateNewLink(Link link) {
        boolean connects = newlyReached.contains(link.neighbor())
                || !sets.node().parameters().advertisesAll()
                || !isListedByOthers(link.neighbor());
        return rateIfUsed(link.neighbor(), link.cost(), connects);
    }

    /**
     * Whether another node's TC lists this neighbor. Even one that has a link to the neighbor may leave it out, once
     * our HELLO shows that the path through us is better.
     */
    private boolean isListedByOthers(Address address) {
        return sets.neighbors().reachedThrough(requireNonNull(sets.neighbors().find(address))).keySet().stream()
                .anyMatch(other -> sets.topology().hasLink(other, address));
    }

    @Override
    public ChangeLevel rateCostChange(Link link, Cost before) {
        boolean mayLoop = (carriesTraffic(link.neighbor()) || link.isUnanswered())
                && before.plus(COST_RISE_RISKING_LOOP).isBelow(link.cost());
        return rateIfUsed(link.neighbor(), before.orLess(link.cost()), mayLoop);
    }

    @Override
    public ChangeLevel rateLostLink(Address neighbor, Cost cost) {
        if (!sets.neighbors().isSymmetric(neighbor)) {
            // The other path to a lost neighbor may be broken too, and the node at the end of that path may still be
            // relying on our link.
            boolean isSteady = qualities.volatility() == Volatility.STEADY;
            return isSteady || carriesTraffic(neighbor) || !relevance.reaches(neighbor)
                    ? ChangeLevel.MAJOR
                    : ChangeLevel.MINOR;
        }
        return rateIfUsed(
                neighbor,
                cost,
                carriesTraffic(neighbor) || sets.bestLinkTo(neighbor).isUnanswered());
    }

    private ChangeLevel rateIfUsed(Address neighbor, Cost cost, boolean major) {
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
    public ChangeLevel rateHelloChange(InterfaceId on, Hello last, Supplier<Hello> next) {
        if (sets.node().isTunnel(on)) {
            // Periodic HELLOs on an Internet link are too rare to wait for.
            boolean awaited = sets.links().on(on).stream().anyMatch(Link::awaitsOurHello);
            return awaited ? ChangeLevel.MAJOR : AdvertisingPolicy.super.rateHelloChange(on, last, next);
        }
        ChangeLevel change = sets.links().on(on).stream()
                .map(link -> rateLinkChange(link, last))
                .max(Comparator.naturalOrder())
                .orElse(ChangeLevel.NONE);
        // A new MPR is news only among nodes that stand still. Among moving nodes the MPRs change all the time, and the
        // periodic HELLOs are frequent.
        boolean hasNewMpr = change == ChangeLevel.NONE
                && qualities.volatility() == Volatility.STEADY
                && !mprsIn(last).containsAll(mprsIn(next.get()));
        return hasNewMpr ? ChangeLevel.MINOR : change;
    }

    private ChangeLevel rateLinkChange(Link link, Hello last) {
        if (!link.awaitsOurHello() && linkTypeIn(last, link).equals(HelloGenerator.linkType(link))) {
            return rateCostRise(link);
        }
        boolean connects = switch (link.status()) {
            case SYMMETRIC -> link.awaitsOurHello() || newlyReached.contains(link.neighbor());
            case ASYMMETRIC -> !relevance.reaches(link.neighbor());
            case LOST, PENDING, FILTERED -> false;
        };
        return rateIfUsed(link.neighbor(), link.cost(), connects);
    }

    /**
     * A cost that has risen since our last HELLO is major news if routes would have used the link. If we avoid a link
     * that a neighbor still believes to be good, we and that neighbor may route through each other.
     */
    private ChangeLevel rateCostRise(Link link) {
        Cost advertised = link.costInOurHello();
        return link.isSymmetric() && advertised.isBelow(link.cost())
                ? rateIfUsed(link.neighbor(), advertised, true)
                : ChangeLevel.NONE;
    }

    private static List<Address> mprsIn(Hello hello) {
        return hello.blocks().stream()
                .filter(block -> block.code().neighbor() == NeighborType.MPR)
                .flatMap(block -> block.addresses().stream())
                .toList();
    }

    private static Optional<LinkType> linkTypeIn(Hello hello, Link link) {
        return hello.blocks().stream()
                .filter(block -> block.addresses().contains(link.address()))
                .map(block -> block.code().link())
                .findFirst();
    }
}
