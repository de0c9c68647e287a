package jolsrd.core.probe;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import jolsrd.core.Output.Probe.Kind;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Jitter;
import jolsrd.core.time.Time;

/** The probing of one link. A round begins with the probe that a user's packet sets off, and ends with a verdict. */
final class LinkProbe {
    /** How long we wait for an answer on a link that has been answering promptly. */
    private static final Duration LEAST_WAIT = Duration.ofMillis(40);

    /** The first frames to a neighbor go at the lowest rate, until rate control has learnt better. */
    private static final Duration FIRST_WAIT = Duration.ofMillis(120);

    /** How long we wait for the kernel to act on a request, and for a control's answer. */
    private static final Duration KERNEL_WAIT = Duration.ofMillis(900);

    /** After this long without an answer, Linux too would give up. */
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(8);

    /** How long the kernel asks for a MAC address. */
    private static final Duration KERNEL_RESOLUTION = Duration.ofSeconds(3);

    /** A link that a verdict would break gets more retries, since a mistake then costs its routes. */
    private static final int RETRY_FACTOR_BEFORE_BREAK = 3;

    private enum State {
        /** No probe is outstanding, and the kernel has not been asked for another. */
        RESTING,
        /** The kernel will probe as soon as a packet uses the link. */
        ARMED,
        /** We have asked for a probe on behalf of another link. */
        CONTROL,
        AWAITING_ANSWER,
        AWAITING_CONTROL,
        RETRYING
    }

    private final Clock clock;
    private final RandomGenerator random;
    private final LinkId link;
    private final ProbedLinks links;
    private final NextHopProbes all;
    private final Clock.Timer timer;
    private State state = State.RESTING;
    private Time roundStart = Time.EXPIRED;
    private Time silentSince = Time.NEVER;
    private Duration slowestAnswer = Duration.ZERO;
    private Duration controlDelay = Duration.ZERO;
    private boolean hasMeasured;
    private int retriesLeft;
    private boolean blamed;

    LinkProbe(LocalNode node, LinkId link, ProbedLinks links, NextHopProbes all) {
        this.clock = node.clock();
        this.random = node.random();
        this.link = link;
        this.links = links;
        this.all = all;
        this.timer = clock.timer(this::timeOut);
    }

    LinkId link() {
        return link;
    }

    boolean isIdle() {
        return state == State.RESTING || state == State.ARMED;
    }

    /** This also ends the kernel's own repeats, after which it would forget the MAC address. */
    void arm() {
        state = State.ARMED;
        timer.cancel();
        all.request(link, Kind.ON_NEXT_USE);
    }

    void probeAsControl() {
        enter(State.CONTROL, KERNEL_WAIT);
        all.request(link, Kind.NOW);
    }

    /** Returns whether it was a user's packet that set the probe off. */
    boolean sent() {
        if (state == State.RETRYING) {
            enter(State.RETRYING, patience());
        } else if (isIdle()) {
            roundStart = clock.now();
            controlDelay = Duration.ZERO;
            silentSince = silentSince.orEarlier(roundStart);
            enter(State.AWAITING_ANSWER, patience());
            links.used(link, links.rules().interval().plusSeconds(1));
            return true;
        }
        return false;
    }

    void answered() {
        // The silence of a link that we have blamed says nothing of the channel.
        Duration delay = isIdle() || state == State.CONTROL || blamed
                ? Duration.ZERO
                : clock.now().since(roundStart);
        if (clock.hasReached(silentSince)) {
            // Patience may at most double with each answer, so that one outage does not make us slow for long.
            Duration taken = Collections.min(
                    List.of(clock.now().since(silentSince), patience().multipliedBy(2)));
            hasMeasured = true;
            slowestAnswer = Collections.max(List.of(taken, slowestAnswer.minus(slowestAnswer.dividedBy(8))));
        }
        silentSince = Time.NEVER;
        blamed = false;
        rest();
        links.answered(link, Collections.max(List.of(delay, slowestAnswer)));
    }

    void controlAnswered() {
        if (state == State.AWAITING_CONTROL) {
            controlDelay = Collections.min(List.of(
                    clock.now().since(roundStart).minus(patience()),
                    links.rules().interval().dividedBy(4)));
            beginRetries();
        }
    }

    /** The kernel has given up, either on its probes or on finding the MAC address. */
    void failed() {
        rest();
        silentSince = silentSince.orEarlier(clock.now().minus(KERNEL_RESOLUTION));
        if (hasBeenSilentFor(LONGEST_SILENCE)) {
            silentSince = Time.NEVER;
            if (!links.wasHeardWithin(link, LONGEST_SILENCE)) {
                links.broken(link);
                return;
            }
        } else {
            all.request(link, Kind.RESOLVE); // Three lost broadcasts are too little to drop a link for.
        }
        if (links.keepsUnansweredLinks()) {
            links.unanswered(link);
        }
    }

    void stop() {
        timer.cancel();
    }

    private void timeOut() {
        if (!links.isUsable(link) || isIdle() || state == State.CONTROL) {
            arm();
        } else if (state == State.RETRYING) {
            retry();
        } else if (blamed) {
            blame();
        } else {
            all.controlFor(link, roundStart)
                    .ifPresentOrElse(wait -> enter(State.AWAITING_CONTROL, wait), this::beginRetries);
        }
    }

    private void beginRetries() {
        retriesLeft = links.rules().retries() * (links.keepsUnansweredLinks() ? 1 : RETRY_FACTOR_BEFORE_BREAK);
        retry();
    }

    private void retry() {
        if (retriesLeft-- > 0) {
            // The wait begins anew when the kernel says that the probe has left, so a busy host blames no link.
            enter(State.RETRYING, patience().plus(KERNEL_WAIT));
            all.request(link, Kind.NOW);
        } else {
            blame();
        }
    }

    private void blame() {
        rest();
        blamed = links.keepsUnansweredLinks();
        boolean givesUp = !blamed || hasBeenSilentFor(LONGEST_SILENCE);
        if (givesUp) {
            // The neighbor may have a new MAC address, which our own probing would keep the kernel from finding out.
            all.request(link, Kind.FORGET);
            silentSince = Time.NEVER;
        }
        if (givesUp && !links.wasHeardWithin(link, LONGEST_SILENCE)) {
            links.broken(link);
        } else {
            links.unanswered(link);
        }
    }

    private boolean hasBeenSilentFor(Duration span) {
        return !silentSince.isAfter(clock.now().minus(span));
    }

    /** An answer may wait behind the neighbor's packets for others, or for the channel. So delays set our patience. */
    private Duration patience() {
        Duration least = hasMeasured || state == State.RETRYING ? LEAST_WAIT : FIRST_WAIT;
        Duration ofChannel = links.rules().channelDelay().multipliedBy(2);
        return Collections.max(List.of(least, slowestAnswer, controlDelay, ofChannel));
    }

    private void rest() {
        Duration interval = links.rules().interval();
        enter(State.RESTING, interval.minus(new Jitter(random, interval.dividedBy(8)).next()));
    }

    private void enter(State next, Duration timeout) {
        state = next;
        timer.set(clock.in(timeout));
    }
}
