package jolsrd.core.metric;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import jolsrd.core.Cost;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.delivery.DeliveryEstimate;
import jolsrd.core.delivery.DeliveryEstimates;
import jolsrd.core.delivery.Volatility;
import jolsrd.core.delivery.VolatilityDetector;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.Timing;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.link.LinkMetric;
import jolsrd.core.rfc3626.link.LinkSet;
import jolsrd.core.rfc3626.link.PerLinkState;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.neighbor.NeighborSet;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.time.ChangeLevel;
import jolsrd.message.SequenceNumber;
import org.jspecify.annotations.Nullable;

/** Measures each link, and changes its cost when the measurement has moved by more than its noise. */
public final class LinkQualities implements LinkMetric {
    /** The probability that we accept, at each HELLO, that a working link expires because HELLOs were lost. */
    private static final double BAD_LUCK = 1e-5;

    private static final int MOST_MISSES = 60;

    /**
     * The highest quality, out of 255, of a link that does not answer probes. olsrd still counts a link of this quality
     * as usable.
     */
    private static final int LAST_RESORT = 26;

    /** What we record for a link besides our own delivery estimate. */
    private static final class Notes {
        private OptionalInt outbound = OptionalInt.empty();
        private Cost peerPenalty = Cost.ZERO;
        private @Nullable LinkMeasurement published;
        private boolean advertised;
    }

    private final LocalNode node;
    private final LinkSet links;
    private final NeighborSet neighbors;
    private final LinkCostFunction costFunction;
    private final LinkRelevance relevance;
    private final DeliveryEstimates<Link> estimates;
    private final PerLinkState<Notes> notes;
    private final List<LinkSensor> sensors = new ArrayList<>();

    public LinkQualities(
            Repositories sets, LinkCostFunction costFunction, LinkRelevance relevance, VolatilityDetector volatility) {
        this.node = sets.node();
        this.links = sets.links();
        this.neighbors = sets.neighbors();
        this.costFunction = costFunction;
        this.relevance = relevance;
        this.estimates = new DeliveryEstimates<>(node, links::all, volatility, this::review);
        links.observeRemovals(estimates::stopWatching);
        this.notes = new PerLinkState<>(links, link -> new Notes());
    }

    public void consult(LinkSensor sensor) {
        sensors.add(sensor);
    }

    public Volatility volatility() {
        return estimates.volatility();
    }

    /** Records the neighbor's report: the share of our packets that it receives, and its penalty for the link. */
    public void reported(Link link, int quality, Cost penalty) {
        notes.of(link).outbound = OptionalInt.of(quality);
        notes.of(link).peerPenalty = penalty;
    }

    void reportsNoMore(Link link) {
        notes.of(link).outbound = OptionalInt.empty();
        notes.of(link).peerPenalty = Cost.ZERO;
    }

    @Override
    public void packetReceived(Link link, SequenceNumber packet) {
        estimates.packetReceived(link, packet);
        review(link);
    }

    @Override
    public void expectCollisions(double share) {
        estimates.expectCollisions(share);
    }

    /** Looks at a link again, after something has happened that bears on its cost. */
    public void review(Link link) {
        notes.of(link).advertised &= link.isSymmetric();
        CostChange change = changeOf(link);
        ChangeLevel news = newsOf(link, change);
        // A higher cost waits for our next HELLO, because neighbors that still assume the lower cost might route
        // through us while we route through them. A lower cost cannot cause such a loop. A major rise is worth the
        // risk, since a HELLO follows it at once.
        boolean waitsForHello =
                news != ChangeLevel.MAJOR && link.costInOurHello().isBelow(change.newCost());
        if (!link.hasCost() || (!waitsForHello && needsNoTc(link, change, news))) {
            publish(link, change);
        }
        if (news != ChangeLevel.NONE) {
            node.notifyContentChanged();
        }
    }

    /**
     * Whether our routes may use the new cost before a TC has advertised it. Routing by a cost that distant nodes do
     * not know yet risks a brief loop. That is better than staying on a link that is failing, and among moving nodes it
     * is better than waiting until the budget allows a TC.
     */
    private boolean needsNoTc(Link link, CostChange change, ChangeLevel news) {
        if (!notes.of(link).advertised) {
            return change.isWorthPublishing();
        }
        return node.parameters().timing() == Timing.ADAPTIVE
                && (news == ChangeLevel.MAJOR || (news == ChangeLevel.MINOR && volatility() != Volatility.STEADY));
    }

    public LinkMeasurement current(Link link) {
        DeliveryEstimate estimate = estimates.of(link);
        Notes ofLink = notes.of(link);
        LocalInterface on = node.findInterface(link.on());
        // The neighbor's report is as old as its last packet, so overdue HELLOs lower it by the same factor as our own
        // estimate.
        OptionalInt outbound = ofLink.outbound.isEmpty()
                ? ofLink.outbound
                : OptionalInt.of(quality(link, ofLink.outbound.getAsInt() * estimate.silenceFactor()));
        LinkMeasurement measurement = new LinkMeasurement(
                quality(link, estimate.share() * LinkMeasurement.PERFECT),
                outbound,
                node.parameters()
                        .penalties()
                        .of(on == null ? "" : on.name(), link.address(), link.neighbor())
                        .plus(tunnelPenalty(link)),
                ofLink.peerPenalty);
        for (LinkSensor sensor : sensors) {
            measurement = sensor.complete(link, measurement);
        }
        return measurement;
    }

    private static int quality(Link link, double measured) {
        return (int) Math.max(
                1, Math.min(link.isUnanswered() ? LAST_RESORT : LinkMeasurement.PERFECT, Math.round(measured)));
    }

    /**
     * Returns our penalty for an Internet link: half of what the link costs beyond one hop, since the other end adds
     * the other half. If the same neighbor also has a radio link, each end adds one more, which makes two.
     */
    private Cost tunnelPenalty(Link link) {
        if (!link.isTunnel()) {
            return Cost.ZERO;
        }
        Neighbor neighbor = neighbors.find(link.neighbor());
        boolean hasRadio =
                neighbor != null && neighbor.symmetricLinks().stream().anyMatch(each -> !each.isTunnel());
        return Cost.ofHops((node.parameters().internetLinks().cost().hops() - 1) / 2 + (hasRadio ? 1 : 0));
    }

    /** Returns the measurement from which the link's present cost was computed. */
    public LinkMeasurement published(Link link) {
        return Objects.requireNonNullElseGet(notes.of(link).published, () -> current(link));
    }

    private CostChange changeOf(Link link) {
        LinkMeasurement now = current(link);
        return new CostChange(
                Objects.requireNonNullElse(notes.of(link).published, now), now, link.cost(), costFunction.cost(now));
    }

    private ChangeLevel newsOf(Link link, CostChange change) {
        if (!link.isSymmetric()) {
            return ChangeLevel.NONE;
        }
        boolean isStillRising =
                estimates.of(link).isOnProbation() && change.isImprovement() && volatility() == Volatility.STEADY;
        ChangeLevel news = isStillRising
                ? ChangeLevel.NONE
                : change.news(link.carriesTraffic() || link.isUnanswered(), volatility());
        return news == ChangeLevel.NONE
                        || change.isOfPenalties()
                        || relevance.routesWouldUse(link.neighbor(), change.lowerCost())
                ? news
                : ChangeLevel.NONE;
    }

    @Override
    public ChangeLevel pendingChangeLevel() {
        return links.all().stream()
                .map(link -> newsOf(link, changeOf(link)))
                .max(Comparator.naturalOrder())
                .orElse(ChangeLevel.NONE);
    }

    @Override
    public void applyCostsBeforeTc() {
        publishWhere((link, change) -> change.isWorthPublishing());
    }

    @Override
    public void applyCostsBeforeHello() {
        publishWhere((link, change) -> needsNoTc(link, change, newsOf(link, change)));
    }

    private void publishWhere(BiPredicate<Link, CostChange> isDue) {
        for (Link link : List.copyOf(links.all())) {
            CostChange change = changeOf(link);
            if (isDue.test(link, change)) {
                publish(link, change);
            }
        }
    }

    @Override
    public void markAdvertised(Predicate<Link> isListed) {
        links.all().forEach(link -> notes.of(link).advertised = link.isSymmetric() && isListed.test(link));
    }

    private void publish(Link link, CostChange change) {
        notes.of(link).published = change.now();
        link.setCost(change.newCost());
    }

    @Override
    public Delivery deliveryOf(Link link) {
        return current(link).delivery();
    }

    @Override
    public Delivery worstDeliveryInUse(InterfaceId on) {
        return links.on(on).stream()
                .filter(relevance::routesWouldUse)
                .map(this::deliveryOf)
                .min(Comparator.comparingDouble(Delivery::outbound))
                .orElse(new Delivery(1, 1));
    }

    /** Considers only the links that routes use. Other links may expire, and will come back if they are needed. */
    @Override
    public int toleratedHelloLosses(InterfaceId on) {
        double worst = worstDeliveryInUse(on).outbound();
        return (int) Math.min(MOST_MISSES, Math.ceil(Math.log(BAD_LUCK) / Math.log(1 - worst)));
    }
}
