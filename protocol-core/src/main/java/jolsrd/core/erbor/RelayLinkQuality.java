package jolsrd.core.erbor;

import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.core.Problem;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.message.Prefix;
import org.jspecify.annotations.Nullable;

/**
 * Decides, by link quality, which neighbors may be ERBOR relays. Paths count hops, so they would otherwise favor the
 * longest and weakest links.
 *
 * <p>Both ends must agree to be relays, and each judges the packets that it receives, so a link is accepted only if it
 * is good in both directions. Any other link is a last resort, for a neighbor that no path reaches.
 */
record RelayLinkQuality(LocalNode node, NeighborLinkSet neighborLinks, RelaySet relays, RouteTable table) {
    private static final int FAST_PROPOSALS = 3;
    private static final int ONE_WAY_PROPOSALS = 12;
    private static final int ONE_WAY_PERIODS = 8;

    private boolean isReached(NeighborLink link) {
        return table.pathTo(Prefix.host(link.neighbor())) != null;
    }

    private boolean isAcceptable(NeighborLink link) {
        // Wait one period before accepting a weak link, since other nodes offer their paths within that time.
        Duration wait = node.parameters().helloInterval();
        return link.isGood() || (!isReached(link) && (link.isUnproven() || link.hasBeenUnreachedFor(wait)));
    }

    /** Answers a neighbor that has asked to be our ERBOR relay. Returns the new relay, or null if we decline. */
    @Nullable
    Relay accept(NeighborLink link, int epoch) {
        if (!isAcceptable(link) || relays.isRedundant(link.neighbor())) {
            return null;
        }
        link.setLastResort(!link.isGood() && !link.isUnproven());
        return relays.add(link.neighbor(), link.id(), epoch);
    }

    /** Releases the ERBOR relays whose links have become too weak. */
    void releaseWeakRelays() {
        for (Relay relay : relays.all()) {
            NeighborLink link = neighborLinks.find(relay.link());
            if (link != null && link.isWeak() && isDispensable(link)) {
                relays.release(relay);
            }
        }
        neighborLinks.all().forEach(link -> link.setNeighborReached(isReached(link)));
    }

    private boolean isDispensable(NeighborLink link) {
        return hasGoodDetour(link)
                || (!link.isLastResort() && neighborLinks.all().stream().anyMatch(NeighborLink::isGood));
    }

    private boolean hasGoodDetour(NeighborLink link) {
        return relays.relayAdjacentTo(link.neighbor())
                .map(otherRelay -> neighborLinks.find(otherRelay.link()))
                .filter(NeighborLink::isGood)
                .isPresent();
    }

    private Stream<NeighborLink> candidates() {
        return neighborLinks.all().stream()
                .filter(link -> relays.find(link.neighbor()) == null
                        && isAcceptable(link)
                        && !(link.isGood()
                                ? hasGoodDetour(link)
                                : relays.relayAdjacentTo(link.neighbor()).isPresent()));
    }

    boolean hasPendingProposals() {
        return candidates().anyMatch(link -> link.unansweredProposals() < FAST_PROPOSALS);
    }

    /**
     * Chooses the neighbor to ask to be an ERBOR relay in this round. Only one is asked, since its table may show that
     * it reaches the other candidates. The candidates take turns, because some of them may not hear us.
     */
    Optional<LinkId> propose() {
        Optional<NeighborLink> next = candidates()
                .min(Comparator.comparingInt(NeighborLink::unansweredProposals)
                        .thenComparingDouble(link -> -link.share()));
        next.ifPresent(NeighborLink::countProposal);
        next.filter(this::seemsOneWay)
                .ifPresent(link ->
                        node.problems().raise(Problem.Kind.ONE_WAY, link.id().address(), Duration.ofMinutes(1)));
        return next.map(NeighborLink::id);
    }

    /**
     * A neighbor that has another path to us may simply have declined, so we must have been without a path to it for
     * longer than a repair takes. One at the edge of range may have missed our requests, so the link must be good.
     */
    private boolean seemsOneWay(NeighborLink link) {
        return link.unansweredProposals() >= ONE_WAY_PROPOSALS
                && link.isGood()
                && link.hasBeenUnreachedFor(node.parameters().helloInterval().multipliedBy(ONE_WAY_PERIODS));
    }
}
