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
    private static final double FALSE_EXPIRY_PROBABILITY = 1e-5;

    private static final int MOST_HELLO_LOSSES = 60;

    /**
     * The highest quality, out of 255, of a link that does not answer probes. olsrd still counts a link of this quality
     * as usable.
     */
    private static final int UNANSWERED_QUALITY = 26;

    /** What we record for a link besides our own delivery estimate. */
    private static final class LinkState {
        private OptionalInt outbound = OptionalInt.empty();
        private Cost peerPenalty = Cost.ZERO;
        private @Nullable LinkMeasurement applied;
        private boolean advertised;

        /** How much the link had changed when the schedules were last told of it, or last asked. */
        private ChangeLevel knownLevel = ChangeLevel.NONE;
    }

    private final LocalNode node;
    private final LinkSet links;
    private final NeighborSet neighbors;
    private final LinkCostFunction costFunction;
    private final LinkRelevance relevance;
    private final DeliveryEstimates<Link> estimates;
    private final PerLinkState<LinkState> linkStates;
    private final List<LinkSensor> sensors = new ArrayList<>();

    public LinkQualities(
            Repositories sets, LinkCostFunction costFunction, LinkRelevance relevance, VolatilityDetector volatility) {
        this.node = sets.node();
        this.links = sets.links();
        this.neighbors = sets.neighbors();
        this.costFunction = costFunction;
        this.relevance = relevance;
        this.estimates = new DeliveryEstimates<>(node, links::all, volatility, this::updateCost);
        links.observeRemovals(estimates::stopWatching);
        this.linkStates = new PerLinkState<>(links, link -> new LinkState());
    }

    public void addSensor(LinkSensor sensor) {
        sensors.add(sensor);
    }

    public Volatility volatility() {
        return estimates.volatility();
    }

    /** Records the neighbor's report: the share of our packets that it receives, and its penalty for the link. */
    public void setNeighborReport(Link link, int quality, Cost penalty) {
        linkStates.of(link).outbound = OptionalInt.of(quality);
        linkStates.of(link).peerPenalty = penalty;
    }

    void clearNeighborReport(Link link) {
        linkStates.of(link).outbound = OptionalInt.empty();
        linkStates.of(link).peerPenalty = Cost.ZERO;
    }

    @Override
    public void packetReceived(Link link, SequenceNumber packet) {
        estimates.packetReceived(link, packet);
        updateCost(link);
    }

    @Override
    public void expectCollisions(double share) {
        estimates.expectCollisions(share);
    }

    /** Looks at a link again, after something has happened that bears on its cost. */
    public void updateCost(Link link) {
        LinkState state = linkStates.of(link);
        state.advertised &= link.isSymmetric();
        CostChange change = changeOf(link);
        ChangeLevel level = levelOf(link, change);
        // A higher cost waits for our next HELLO, because neighbors that still assume the lower cost might route
        // through us while we route through them. A lower cost cannot cause such a loop. A major rise is worth the
        // risk, since a HELLO follows it at once.
        boolean waitsForHello =
                level != ChangeLevel.MAJOR && link.costInOurHello().isBelow(change.newCost());
        if (!link.hasCost() || (!waitsForHello && mayApplyBeforeTc(link, change, level))) {
            applyCost(link, change);
        }
        // News that waits for the airtime budget need not be rated again after every packet.
        if (level.compareTo(state.knownLevel) > 0) {
            state.knownLevel = level;
            node.notifyContentChanged();
        }
    }

    /**
     * Whether our routes may use the new cost before a TC has advertised it. Routing by a cost that distant nodes do
     * not know yet risks a brief loop. That is better than staying on a link that is failing, and among moving nodes it
     * is better than waiting until the budget allows a TC.
     */
    private boolean mayApplyBeforeTc(Link link, CostChange change, ChangeLevel level) {
        if (!linkStates.of(link).advertised) {
            return change.isWorthApplying();
        }
        return node.parameters().timing() == Timing.ADAPTIVE
                && (level == ChangeLevel.MAJOR || (level == ChangeLevel.MINOR && volatility() != Volatility.STEADY));
    }

    public LinkMeasurement currentMeasurement(Link link) {
        DeliveryEstimate estimate = estimates.of(link);
        LinkState state = linkStates.of(link);
        // The neighbor's report is as old as its last packet, so overdue HELLOs lower it by the same factor as our own
        // estimate.
        OptionalInt outbound = state.outbound.isEmpty()
                ? state.outbound
                : OptionalInt.of(quality(link, state.outbound.getAsInt() * estimate.silenceFactor()));
        LinkMeasurement measurement = new LinkMeasurement(
                quality(link, estimate.share() * LinkMeasurement.PERFECT),
                outbound,
                node.parameters()
                        .penalties()
                        .of(node.nameOf(link.on()), link.address(), link.neighbor())
                        .plus(tunnelPenalty(link)),
                state.peerPenalty);
        for (LinkSensor sensor : sensors) {
            measurement = sensor.addTo(link, measurement);
        }
        return measurement;
    }

    private static int quality(Link link, double measured) {
        return (int) Math.max(
                1, Math.min(link.isUnanswered() ? UNANSWERED_QUALITY : LinkMeasurement.PERFECT, Math.round(measured)));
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
    public LinkMeasurement appliedMeasurement(Link link) {
        return Objects.requireNonNullElseGet(linkStates.of(link).applied, () -> currentMeasurement(link));
    }

    private CostChange changeOf(Link link) {
        LinkMeasurement now = currentMeasurement(link);
        return new CostChange(
                Objects.requireNonNullElse(linkStates.of(link).applied, now), now, link.cost(), costFunction.cost(now));
    }

    private ChangeLevel levelOf(Link link, CostChange change) {
        if (!link.isSymmetric()) {
            return ChangeLevel.NONE;
        }
        boolean isStillRising =
                estimates.of(link).isOnProbation() && change.isImprovement() && volatility() == Volatility.STEADY;
        ChangeLevel level = isStillRising
                ? ChangeLevel.NONE
                : change.level(link.carriesTraffic() || link.isUnanswered(), volatility());
        return level == ChangeLevel.NONE
                        || change.changesPenalties()
                        || relevance.routesWouldUse(link.neighbor(), change.lowerCost())
                ? level
                : ChangeLevel.NONE;
    }

    @Override
    public ChangeLevel pendingChangeLevel() {
        ChangeLevel highest = ChangeLevel.NONE;
        for (Link link : links.all()) {
            ChangeLevel level = levelOf(link, changeOf(link));
            linkStates.of(link).knownLevel = level;
            highest = level.compareTo(highest) > 0 ? level : highest;
        }
        return highest;
    }

    @Override
    public void applyCostsBeforeTc() {
        applyCostsWhere((link, change) -> change.isWorthApplying());
    }

    @Override
    public void applyCostsBeforeHello() {
        applyCostsWhere((link, change) -> mayApplyBeforeTc(link, change, levelOf(link, change)));
    }

    private void applyCostsWhere(BiPredicate<Link, CostChange> isDue) {
        for (Link link : List.copyOf(links.all())) {
            CostChange change = changeOf(link);
            if (isDue.test(link, change)) {
                applyCost(link, change);
            }
        }
    }

    @Override
    public void markAdvertised(Predicate<Link> isListed) {
        links.all().forEach(link -> linkStates.of(link).advertised = link.isSymmetric() && isListed.test(link));
    }

    private void applyCost(Link link, CostChange change) {
        LinkState state = linkStates.of(link);
        state.applied = change.measured();
        state.knownLevel = ChangeLevel.NONE;
        link.setCost(change.newCost());
    }

    @Override
    public Delivery deliveryOf(Link link) {
        return currentMeasurement(link).delivery();
    }

    @Override
    public boolean isOutboundReported(Link link) {
        return linkStates.of(link).outbound.isPresent();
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
        return (int) Math.min(MOST_HELLO_LOSSES, Math.ceil(Math.log(FALSE_EXPIRY_PROBABILITY) / Math.log(1 - worst)));
    }
}
