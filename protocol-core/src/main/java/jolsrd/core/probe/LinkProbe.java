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
import jolsrd.core.time.Spans;
import jolsrd.core.time.Time;

/**
 * The state machine that probes one link. A round begins when a user's packet makes the kernel send a probe. It ends
 * when the neighbor answers, or when the link is judged to have failed. {@code NextHopProbes}
 * explains control probes.
 */
final class LinkProbe {
    /** How long we wait for an answer on a link that has been answering promptly. */
    private static final Duration LEAST_WAIT = Duration.ofMillis(40);

    /**
     * How long we wait for a link's first answer. The first frames to a neighbor are sent at the lowest bit rate, until
     * the driver's rate control has found a better one.
     */
    private static final Duration FIRST_WAIT = Duration.ofMillis(120);

    /** How long we wait for the kernel to act on a request, and for the answer to a control probe. */
    private static final Duration KERNEL_WAIT = Duration.ofMillis(900);

    /** After this long without an answer, Linux too would give up. */
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(8);

    /** How long the kernel keeps trying to resolve a MAC address before it gives up. */
    private static final Duration KERNEL_RESOLUTION = Duration.ofSeconds(3);

    /**
     * The factor on the number of retries if a failed link is dropped rather than kept as a last resort. A wrong
     * judgment then removes the link's routes.
     */
    private static final int RETRY_FACTOR_BEFORE_BREAK = 3;

    private enum State {
        /** No probe is outstanding, and the kernel has not been asked for another. */
        RESTING,
        /** The kernel will probe as soon as a packet uses the link. */
        ARMED,
        /** We have asked for a control probe on this link, because another link is silent. */
        CONTROL,
        AWAITING_ANSWER,
        AWAITING_CONTROL,
        RETRYING
    }

    private final Clock clock;
    private final RandomGenerator random;
    private final LinkId link;
    private final ProbedLinks links;
    private final NextHopProbes nextHopProbes;
    private final Clock.Timer timer;
    private State state = State.RESTING;
    private Time roundStart = Time.EXPIRED;
    private Time silentSince = Time.NEVER;
    private Duration longestAnswerDelay = Duration.ZERO;
    private Duration controlDelay = Duration.ZERO;
    private boolean hasMeasured;
    private int retriesLeft;
    private boolean judgedFailed;

    LinkProbe(LocalNode node, LinkId link, ProbedLinks links, NextHopProbes nextHopProbes) {
        this.clock = node.clock();
        this.random = node.random();
        this.link = link;
        this.links = links;
        this.nextHopProbes = nextHopProbes;
        this.timer = clock.timer(this::timeOut);
    }

    LinkId link() {
        return link;
    }

    boolean isIdle() {
        return state == State.RESTING || state == State.ARMED;
    }

    /**
     * Asks the kernel to probe the link when a packet next uses it. This also stops the kernel's own retries, after
     * which the kernel would forget the MAC address.
     */
    void arm() {
        state = State.ARMED;
        timer.cancel();
        nextHopProbes.request(link, Kind.ON_NEXT_USE);
    }

    void probeAsControl() {
        enter(State.CONTROL, KERNEL_WAIT);
        nextHopProbes.request(link, Kind.NOW);
    }

    /** Records that the kernel has sent a probe, and returns whether a user's packet triggered that probe. */
    boolean probeSent() {
        if (state == State.RETRYING) {
            enter(State.RETRYING, answerTimeout());
        } else if (isIdle()) {
            roundStart = clock.now();
            controlDelay = Duration.ZERO;
            silentSince = silentSince.orEarlier(roundStart);
            enter(State.AWAITING_ANSWER, answerTimeout());
            links.markCarryingTraffic(link, links.rules().interval().plusSeconds(1));
            return true;
        }
        return false;
    }

    void answered() {
        // A late answer on a link that we have judged to have failed says nothing about the channel's delay.
        Duration delay = isIdle() || state == State.CONTROL || judgedFailed
                ? Duration.ZERO
                : clock.now().since(roundStart);
        if (clock.hasReached(silentSince)) {
            // The timeout may at most double with each answer, so that one outage does not slow detection for long.
            Duration taken = Collections.min(
                    List.of(clock.now().since(silentSince), answerTimeout().multipliedBy(2)));
            hasMeasured = true;
            longestAnswerDelay =
                    Collections.max(List.of(taken, longestAnswerDelay.minus(Spans.divide(longestAnswerDelay, 8))));
        }
        silentSince = Time.NEVER;
        judgedFailed = false;
        waitForNextRound();
        links.markAnswered(link, Collections.max(List.of(delay, longestAnswerDelay)));
    }

    void controlAnswered() {
        if (state == State.AWAITING_CONTROL) {
            controlDelay = Collections.min(List.of(
                    clock.now().since(roundStart).minus(answerTimeout()),
                    Spans.divide(links.rules().interval(), 4)));
            beginRetries();
        }
    }

    /** The kernel has given up, either on its probes or on finding the MAC address. */
    void kernelGaveUp() {
        waitForNextRound();
        silentSince = silentSince.orEarlier(clock.now().minus(KERNEL_RESOLUTION));
        if (hasBeenSilentFor(LONGEST_SILENCE)) {
            silentSince = Time.NEVER;
            if (!links.wasHeardWithin(link, LONGEST_SILENCE)) {
                links.markBroken(link);
                return;
            }
        } else {
            // Try again, because three lost broadcasts are not enough evidence to drop a link.
            nextHopProbes.request(link, Kind.IF_UNKNOWN);
        }
        if (links.keepsUnansweredLinks()) {
            links.markUnanswered(link);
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
        } else if (judgedFailed) {
            judgeFailed();
        } else {
            nextHopProbes
                    .requestControlProbe(link, roundStart)
                    .ifPresentOrElse(wait -> enter(State.AWAITING_CONTROL, wait), this::beginRetries);
        }
    }

    private void beginRetries() {
        retriesLeft = links.rules().retries() * (links.keepsUnansweredLinks() ? 1 : RETRY_FACTOR_BEFORE_BREAK);
        retry();
    }

    private void retry() {
        if (retriesLeft-- > 0) {
            // The timeout restarts when the kernel reports that the probe was sent, so that a delay on a busy host is
            // not blamed on the link.
            enter(State.RETRYING, answerTimeout().plus(KERNEL_WAIT));
            nextHopProbes.request(link, Kind.NOW);
        } else {
            judgeFailed();
        }
    }

    private void judgeFailed() {
        waitForNextRound();
        judgedFailed = links.keepsUnansweredLinks();
        boolean givesUp = !judgedFailed || hasBeenSilentFor(LONGEST_SILENCE);
        if (givesUp) {
            // The neighbor may have a new MAC address. The kernel would not discover that while we keep probing the old
            // one.
            nextHopProbes.request(link, Kind.FORGET);
            silentSince = Time.NEVER;
        }
        if (givesUp && !links.wasHeardWithin(link, LONGEST_SILENCE)) {
            links.markBroken(link);
        } else {
            links.markUnanswered(link);
        }
    }

    private boolean hasBeenSilentFor(Duration span) {
        return !silentSince.isAfter(clock.now().minus(span));
    }

    /**
     * Returns how long to wait for an answer. An answer may be queued behind the neighbor's other packets, or wait for
     * a busy channel, so the timeout grows with the delays that we have measured.
     */
    private Duration answerTimeout() {
        Duration least = hasMeasured || state == State.RETRYING ? LEAST_WAIT : FIRST_WAIT;
        Duration ofChannel = links.rules().channelDelay().multipliedBy(2);
        return Collections.max(List.of(least, longestAnswerDelay, controlDelay, ofChannel));
    }

    private void waitForNextRound() {
        Duration interval = links.rules().interval();
        enter(State.RESTING, interval.minus(new Jitter(random, Spans.divide(interval, 8)).next()));
    }

    private void enter(State next, Duration timeout) {
        state = next;
        timer.set(clock.in(timeout));
    }
}
