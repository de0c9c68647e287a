package jolsrd.core.rfc3626.link;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import jolsrd.core.Cost;
import jolsrd.core.InterfaceId;
import jolsrd.core.Problem;
import jolsrd.core.RouterState.LinkEntry.Status;
import jolsrd.core.RouterState.SensingEntry;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.LinkType;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Vtime;
import org.jspecify.annotations.Nullable;

/**
 * A link tuple: one of our interfaces and one of a neighbor's (RFC 3626 §4.2.1).
 *
 * <p>Any HELLO from the neighbor makes the link asymmetric, and a HELLO that lists our interface makes it symmetric.
 * Each state lasts for the HELLO's validity. A link that was symmetric is then advertised as lost for a while, and is
 * finally removed.
 */
public final class Link implements HeardLink {
    /** All parts of a HELLO that was split into several messages arrive within this time. */
    private static final Duration SPLIT_HELLO_WINDOW = Duration.ofMillis(30);

    /** A larger jump between two packet numbers means that the neighbor has begun a new sequence. */
    private static final int LONGEST_SEQUENCE_STEP = 256;

    /** A neighbor that hears us at all has heard one of our HELLOs after this many intervals. */
    private static final int ONE_WAY_INTERVALS = 8;

    /** With a mesh key the neighbor must first challenge us, and each step of that exchange may wait for a HELLO. */
    private static final int ONE_WAY_INTERVALS_WITH_KEY = 24;

    /**
     * The number of packets that must arrive without loss before we report a one-way link. A link at the edge of radio
     * range loses packets in both directions, so it does not deliver this many in a row.
     */
    private static final int ONE_WAY_PACKETS = 12;

    private final LocalNode node;
    private final Clock clock;
    private final LinkId id;
    private final Address neighbor;
    private final Consumer<Link> changed;
    private final Clock.Timer timer;
    private final @Nullable Hysteresis hysteresis;

    private Time symmetricUntil = Time.EXPIRED; // L_SYM_time
    private Time heardUntil = Time.EXPIRED; // L_ASYM_time
    private Time lostUntil = Time.EXPIRED; // L_LOST_LINK_time
    private Time brokenUntil = Time.EXPIRED; // L_LOST_LINK_time, when the link layer reported the loss
    private Time keptUntil = Time.EXPIRED; // L_time
    private Status status = Status.LOST;
    private Duration helloValidity = Duration.ZERO;
    private Time statusSince;
    private Time lastHeard;
    private Time confirmedUntil = Time.EXPIRED;
    private @Nullable Cost cost;
    private Cost costInOurHello = Cost.INFINITE;
    private @Nullable SequenceNumber lastPacket;
    private boolean sequenceJumped;
    private Duration helloInterval = Vtime.LONGEST.duration();
    private Time trafficUntil = Time.EXPIRED;
    private int packetsInARow;
    private Time losslessSince = Time.EXPIRED;
    private boolean unanswered;
    private boolean awaitsOurHello;

    Link(LocalNode node, LinkId id, Address neighbor, Consumer<Link> changed) {
        this.node = node;
        this.clock = node.clock();
        this.id = id;
        this.neighbor = neighbor;
        this.changed = changed;
        this.statusSince = clock.now();
        this.lastHeard = clock.now();
        this.timer = clock.timer(this::updateStatus);
        this.hysteresis = node.parameters().hysteresis() ? new Hysteresis(clock, this::pendingChanged) : null;
    }

    @Override
    public LinkId id() {
        return id;
    }

    public InterfaceId on() {
        return id.on();
    }

    /** The address of the neighbor's interface. */
    public Address address() {
        return id.address();
    }

    /** The neighbor's main address. */
    public Address neighbor() {
        return neighbor;
    }

    @Override
    public boolean isTunnel() {
        return node.isTunnel(on());
    }

    public Status status() {
        return status;
    }

    public boolean isSymmetric() {
        return status == Status.SYMMETRIC;
    }

    /** Returns whether the link is symmetric and the HELLO that has just arrived also lists it as symmetric. */
    public boolean isConfirmed() {
        return isSymmetric() && !clock.hasReached(confirmedUntil);
    }

    public boolean hasHadStatusFor(Duration span) {
        return clock.hasReached(statusSince.plus(span));
    }

    public boolean hasBeenSilentFor(Duration span) {
        return clock.hasReached(lastHeard.plus(span));
    }

    @Override
    public Duration helloInterval() {
        return helloInterval;
    }

    /**
     * Returns whether the neighbor needs another HELLO from us. That is so if the link is symmetric for us, but a HELLO
     * that arrived after our last one did not confirm the link: the neighbor has restarted, or has missed a HELLO of
     * ours.
     */
    public boolean awaitsOurHello() {
        return awaitsOurHello && isSymmetric();
    }

    public void ourHelloSent() {
        awaitsOurHello = false;
        costInOurHello = isSymmetric() ? cost() : Cost.INFINITE;
    }

    /** Returns the cost in our last HELLO, which is the cost that our neighbors use if they received that HELLO. */
    public Cost costInOurHello() {
        return costInOurHello;
    }

    @Override
    public boolean carriesTraffic() {
        return !clock.hasReached(trafficUntil);
    }

    public void markCarryingTrafficFor(Duration span) {
        trafficUntil = clock.in(span);
    }

    /** Returns whether the neighbor has stopped answering probes on this link, and has not been heard on it since. */
    public boolean isUnanswered() {
        return unanswered;
    }

    public void setUnanswered(boolean value) {
        unanswered = value;
    }

    /** Returns the link's cost as we advertise it. */
    public Cost cost() {
        return cost == null ? Cost.ONE_HOP : cost;
    }

    public boolean hasCost() {
        return cost != null;
    }

    public void setCost(Cost value) {
        boolean differs = !value.equals(cost());
        cost = value;
        if (differs && isSymmetric()) {
            changed.accept(this);
        }
    }

    @Override
    public boolean isRemoved() {
        return clock.hasReached(keptUntil);
    }

    @Override
    public Duration validFor() {
        return keptUntil.since(clock.now());
    }

    public SensingEntry sensingEntry() {
        return new SensingEntry(
                timeLeft(symmetricUntil),
                timeLeft(heardUntil),
                timeLeft(lostUntil.orLater(brokenUntil)),
                helloValidity,
                helloInterval,
                clock.now().since(lastHeard),
                Optional.ofNullable(lastPacket),
                hysteresis == null ? OptionalDouble.empty() : OptionalDouble.of(hysteresis.quality()));
    }

    private Duration timeLeft(Time until) {
        return clock.hasReached(until) ? Duration.ZERO : until.since(clock.now());
    }

    /** Updates the tuple from a HELLO (§7.1.1 step 2). */
    void helloReceived(Hello hello, Duration validity, Address localAddress) {
        helloValidity = validity;
        helloInterval = hello.interval().duration();
        heardUntil = clock.in(validity);

        for (Hello.Block block : hello.blocks()) {
            if (block.addresses().contains(localAddress)) {
                applyListedLinkType(block.code().link());
            }
        }
        if (hello.confirms(localAddress)) {
            confirmedUntil = clock.in(SPLIT_HELLO_WINDOW);
        } else if (clock.hasReached(confirmedUntil)) {
            // The neighbor no longer lists the link as symmetric, so it has seen the break. Stop holding the link as
            // lost.
            brokenUntil = Time.EXPIRED;
        }
        keptUntil = keptUntil.orLater(heardUntil);
        if (hysteresis != null) {
            hysteresis.expectHelloEvery(helloInterval);
        }
        updateStatus();
        awaitsOurHello = !isConfirmed(); // A later part of the same HELLO may yet list us.
        if (awaitsOurHello()) {
            node.notifyContentChanged();
        }
        if (isSymmetric()) {
            node.problems().clear(Problem.Kind.ONE_WAY, address());
        } else if (status == Status.ASYMMETRIC && !isTunnel() && looksOneWay()) {
            node.problems().raise(Problem.Kind.ONE_WAY, address(), validity);
        }
    }

    /**
     * Returns whether we hear the neighbor well although it does not hear us. The run of packets without loss must also
     * last for some time, because a neighbor that relays messages can send that many packets before our next HELLO.
     */
    private boolean looksOneWay() {
        boolean hasKey = node.parameters().authentication().keys() > 0;
        Duration span = node.helloInterval(on()).multipliedBy(hasKey ? ONE_WAY_INTERVALS_WITH_KEY : ONE_WAY_INTERVALS);
        boolean isHeardWithoutLoss = packetsInARow >= ONE_WAY_PACKETS && clock.hasReached(losslessSince.plus(span));
        return (isHeardWithoutLoss || node.problems().has(Problem.Kind.ONE_WAY, address())) && hasHadStatusFor(span);
    }

    private void applyListedLinkType(LinkType type) {
        switch (type) {
            case LOST -> symmetricUntil = Time.EXPIRED;
            case SYMMETRIC, ASYMMETRIC -> {
                symmetricUntil = heardUntil;
                keptUntil = symmetricUntil.plus(node.parameters().neighborHoldTime());
            }
            case UNSPECIFIED -> {} // The entry refers to a link of another of the neighbor's interfaces.
        }
    }

    void markHeard() {
        lastHeard = clock.now();
    }

    /** Returns whether the neighbor's packet numbers have jumped, as they do after a restart, since the last call. */
    public boolean takeSequenceJump() {
        boolean was = sequenceJumped;
        sequenceJumped = false;
        return was;
    }

    public void packetReceived(SequenceNumber sequence) {
        sequenceJumped |= lastPacket != null
                && Math.min(sequence.stepsSince(lastPacket), lastPacket.stepsSince(sequence)) > LONGEST_SEQUENCE_STEP;
        packetsInARow = status == Status.ASYMMETRIC && lastPacket != null && sequence.equals(lastPacket.next())
                ? packetsInARow + 1
                : 0;
        losslessSince = packetsInARow == 0 ? clock.now() : losslessSince;
        lastPacket = sequence;
        unanswered = false;
        if (hysteresis != null) {
            hysteresis.packetReceived(sequence);
        }
    }

    /** Updates L_LOST_LINK_time when hysteresis accepts or rejects the link (§14.3 steps 1 and 2). */
    private void pendingChanged() {
        lostUntil = isPending() ? keptUntil.orEarlier(clock.in(node.parameters().neighborHoldTime())) : Time.EXPIRED;
        updateStatus();
    }

    private boolean isPending() {
        return hysteresis != null && hysteresis.isPending();
    }

    /** Marks the link as lost because the link layer has reported a break (§13 step 2). */
    void markBroken() {
        // After a suspend, the link may have expired although its timer has not run yet.
        if (currentStatus() != Status.LOST) {
            // Hold the link as lost for as long as the neighbor may still list it as symmetric without hearing us.
            brokenUntil = clock.in(Collections.max(List.of(node.parameters().neighborHoldTime(), helloValidity)));
            symmetricUntil = Time.EXPIRED;
            confirmedUntil = Time.EXPIRED;
            keptUntil = brokenUntil;
            updateStatus();
        }
    }

    void remove() {
        keptUntil = Time.EXPIRED;
        updateStatus();
    }

    private void updateStatus() {
        Status before = status;
        status = currentStatus();
        timer.cancel();
        if (isRemoved()) {
            if (hysteresis != null) {
                hysteresis.stop();
            }
        } else {
            for (Time time : List.of(symmetricUntil, heardUntil, lostUntil, brokenUntil, keptUntil)) {
                if (!clock.hasReached(time)) {
                    timer.setIfEarlier(time);
                }
            }
        }
        if (status != before || isRemoved()) {
            statusSince = clock.now();
            changed.accept(this);
        }
    }

    /** Derives the status by the hysteresis rules of §14.2, and then by §6.2 step 1. */
    private Status currentStatus() {
        if (isRemoved() || !clock.hasReached(lostUntil.orLater(brokenUntil))) {
            return Status.LOST;
        }
        if (isPending()) {
            return Status.PENDING;
        }
        if (!clock.hasReached(symmetricUntil)) {
            return Status.SYMMETRIC;
        }
        return clock.hasReached(heardUntil) ? Status.LOST : Status.ASYMMETRIC;
    }
}
