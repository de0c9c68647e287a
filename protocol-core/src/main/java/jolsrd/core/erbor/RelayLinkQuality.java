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
 * Decides by their quality which links may carry a relay. Paths count hops, so they would favour the longest and
 * weakest links. Both ends must agree to a relay, and each judges what it receives, so a link is taken only if it is
 * good in both directions. Any other is a last resort, for a neighbor that no path reaches.
 */
record RelayLinkQuality(LocalNode node, NeighborLinkSet neighborhood, RelaySet relays, RouteTable table) {
    private static final int EAGER_PROPOSALS = 3;
    private static final int PROPOSALS_TO_SUSPECT = 12;

    private boolean isReached(NeighborLink link) {
        return table.to(Prefix.host(link.neighbor())) != null;
    }

    private boolean isAcceptable(NeighborLink link) {
        // Other nodes offer their paths within a period.
        Duration wait = node.parameters().helloInterval();
        return link.isGood() || (!isReached(link) && (link.isUnproven() || link.hasBeenUnreachedFor(wait)));
    }

    /** For a neighbor that has asked to be our relay. Null if we decline. */
    @Nullable
    Relay accept(NeighborLink link, int epoch) {
        if (!isAcceptable(link) || relays.isRedundant(link.neighbor())) {
            return null;
        }
        link.setLastResort(!link.isGood() && !link.isUnproven());
        return relays.add(link.neighbor(), link.id(), epoch);
    }

    /** Lets go of the relays whose links have become too weak. */
    void review() {
        for (Relay relay : relays.all()) {
            NeighborLink link = neighborhood.find(relay.link());
            if (link != null && link.isWeak() && mayDoWithout(link)) {
                relays.release(relay);
            }
        }
        neighborhood.all().forEach(link -> link.setNeighborReached(isReached(link)));
    }

    private boolean mayDoWithout(NeighborLink link) {
        return hasGoodDetour(link)
                || (!link.isLastResort() && neighborhood.all().stream().anyMatch(NeighborLink::isGood));
    }

    private boolean hasGoodDetour(NeighborLink link) {
        return relays.reaching(link.neighbor())
                .map(third -> neighborhood.find(third.link()))
                .filter(NeighborLink::isGood)
                .isPresent();
    }

    private Stream<NeighborLink> candidates() {
        return neighborhood.all().stream()
                .filter(link -> relays.find(link.neighbor()) == null
                        && isAcceptable(link)
                        && !(link.isGood()
                                ? hasGoodDetour(link)
                                : relays.reaching(link.neighbor()).isPresent()));
    }

    boolean isEager() {
        return candidates().anyMatch(link -> link.proposals() < EAGER_PROPOSALS);
    }

    /** One at a time, since its table may show that it reaches the others. They take turns, as some may not hear us. */
    Optional<LinkId> propose() {
        Optional<NeighborLink> next = candidates()
                .min(Comparator.comparingInt(NeighborLink::proposals).thenComparingDouble(link -> -link.share()));
        next.ifPresent(NeighborLink::proposed);
        // A neighbor that has another way to us may have declined, and one at the edge of range may not have heard.
        next.filter(link -> link.proposals() >= PROPOSALS_TO_SUSPECT && link.isGood() && !isReached(link))
                .ifPresent(link ->
                        node.problems().raise(Problem.Kind.ONE_WAY, link.id().address(), Duration.ofMinutes(1)));
        return next.map(NeighborLink::id);
    }
}
