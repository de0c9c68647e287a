package jolsrd.core.erbor;

import java.time.Duration;
import jolsrd.core.delivery.DeliveryEstimate;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.link.HeardLink;
import jolsrd.core.time.Time;
import jolsrd.message.Address;

/** A neighbor interface that we hear, and whether the link to it is good enough for an ERBOR relay. */
final class NeighborLink implements HeardLink {
    /** A link becomes good when this share of packets arrives, and stays good down to {@code SHARE_TO_STAY_GOOD}. */
    private static final double SHARE_TO_BECOME_GOOD = 0.75;

    private static final double SHARE_TO_STAY_GOOD = 0.6;

    private final LocalNode node;
    private final LinkId id;
    private final Address neighbor;
    private Duration period = Duration.ZERO;
    private Time lastHeard = Time.EXPIRED;
    private Time keptUntil = Time.EXPIRED;
    private Time trafficUntil = Time.EXPIRED;
    private Time unreachedSince = Time.NEVER;
    private double share;
    private boolean onProbation = true;
    private boolean good;
    private boolean lastResort;
    private boolean unanswered;
    private int unansweredProposals;

    NeighborLink(LocalNode node, LinkId id, Address neighbor) {
        this.node = node;
        this.id = id;
        this.neighbor = neighbor;
    }

    @Override
    public LinkId id() {
        return id;
    }

    /** Returns the neighbor's main address. */
    Address neighbor() {
        return neighbor;
    }

    @Override
    public Duration helloInterval() {
        return period;
    }

    @Override
    public Duration validFor() {
        return keptUntil.since(node.clock().now());
    }

    @Override
    public boolean isRemoved() {
        return node.clock().hasReached(keptUntil);
    }

    @Override
    public boolean isTunnel() {
        return node.isTunnel(id.on());
    }

    @Override
    public boolean carriesTraffic() {
        return !node.clock().hasReached(trafficUntil);
    }

    void markCarryingTrafficFor(Duration span) {
        trafficUntil = node.clock().in(span);
    }

    void markHeard(Duration announcedPeriod, Time until) {
        period = announcedPeriod;
        keptUntil = until;
        lastHeard = node.clock().now();
        unanswered = false;
    }

    boolean wasHeardWithin(Duration span) {
        return !node.clock().hasReached(lastHeard.plus(span));
    }

    /** Notes that the neighbor has stopped answering probes. The link then counts as weak until it is heard again. */
    void markUnanswered() {
        unanswered = true;
    }

    /** Returns whether the link has just become good. */
    boolean updateQuality(DeliveryEstimate estimate) {
        boolean wasGood = good;
        share = estimate.share();
        onProbation = estimate.isOnProbation();
        good = !unanswered && share >= (good ? SHARE_TO_STAY_GOOD : SHARE_TO_BECOME_GOOD);
        lastResort &= !good;
        return good && !wasGood;
    }

    /** Returns the share of the neighbor's packets that arrive. */
    double share() {
        return share;
    }

    boolean isGood() {
        return good;
    }

    /** Whether the link is new and has lost nothing yet, so that it is too early to call it weak. */
    boolean isUnproven() {
        return onProbation && !unanswered;
    }

    boolean isWeak() {
        return unanswered || (!onProbation && share < SHARE_TO_STAY_GOOD);
    }

    /** Whether the link was accepted although it is not good, because we had no other path to the neighbor. */
    boolean isLastResort() {
        return lastResort;
    }

    void setLastResort(boolean value) {
        lastResort = value;
    }

    void setNeighborReached(boolean reached) {
        unreachedSince =
                reached ? Time.NEVER : unreachedSince.orEarlier(node.clock().now());
    }

    boolean hasBeenUnreachedFor(Duration span) {
        return !unreachedSince.isAfter(node.clock().now().minus(span));
    }

    /** How often we have asked this neighbor to be an ERBOR relay since it last asked us. */
    int unansweredProposals() {
        return unansweredProposals;
    }

    void countProposal() {
        unansweredProposals++;
    }

    void resetProposals() {
        unansweredProposals = 0;
    }
}
