package jolsrd.core.delivery;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;
import jolsrd.message.SequenceNumber;
import org.jspecify.annotations.Nullable;

/**
 * The share of one neighbor interface's packets that arrive. Gaps in their numbers count as loss, and so does silence.
 */
public final class DeliveryEstimate {
    /** A larger step is a restart. olsrd draws the line at the same place. */
    private static final int LONGEST_GAP = 256;

    /** After this many losses in a row, more of them change nothing. */
    private static final int MOST_LOSSES = 32;

    /** A new link that has delivered this many packets and lost none is perfect until it does, as a cable is. */
    private static final int PROBATION = 6;

    /** A link that was this good and then missed so many HELLOs has been switched off or cut, not been weak. */
    private static final double GOOD = 0.9;

    private static final int MISSES_OF_A_CUT = 6;

    private static final double SCORE_MEMORY_SECONDS = 30;

    /** While movement is suspected, a link is rated at most this much better than it would be among walkers. */
    private static final double MOST_ABOVE_MOVING = 1.3;

    /** The link as it looks if it changes at one speed. */
    private static final class Hypothesis {
        private final DeliveryFilter filter;
        private double share;
        private double score;

        Hypothesis(Volatility kind) {
            filter = new DeliveryFilter(kind);
        }
    }

    private final Clock clock;
    private final VolatilityDetector volatility;
    private final OutageDetector outages;
    private final Map<Volatility, Hypothesis> hypotheses = new EnumMap<>(Volatility.class);
    private double shareWhenHeard = 1;
    private @Nullable SequenceNumber last;
    private Time observed;
    private int presumedLost;
    private int arrivals;
    private boolean hasLost;

    DeliveryEstimate(Clock clock, VolatilityDetector volatility, OutageDetector outages) {
        this.clock = clock;
        this.volatility = volatility;
        this.outages = outages;
        this.observed = clock.now();
        for (Volatility kind : Volatility.values()) {
            hypotheses.put(kind, new Hypothesis(kind));
        }
    }

    private Hypothesis under(Volatility kind) {
        return requireNonNull(hypotheses.get(kind));
    }

    public double share() {
        if (!hasLost && arrivals >= PROBATION) {
            return 1;
        }
        double share = under(volatility.current()).share;
        return volatility.suspectsMovement()
                ? Math.min(share, MOST_ABOVE_MOVING * under(Volatility.SLOW).share)
                : share;
    }

    /** While it is, each packet raises the share, and the last one a good deal. */
    public boolean isOnProbation() {
        return !hasLost && arrivals < PROBATION;
    }

    /** What silence has left of the share since the last packet, from 0 to 1. */
    public double remainder() {
        return presumedLost == 0 ? 1 : Math.min(1, share() / shareWhenHeard);
    }

    /** The log-likelihood of the recent packets' fates, if the link changes at this speed. */
    double score(Volatility kind) {
        return under(kind).score;
    }

    /** Whether the link has been cut, so that its losses say nothing of how it will do if it comes back. */
    boolean showsCut() {
        return presumedLost >= MISSES_OF_A_CUT && shareWhenHeard >= GOOD;
    }

    void packetReceived(SequenceNumber number) {
        int step = last == null ? 1 : number.stepsSince(last);
        last = number;
        if (step == 0) {
            return;
        }
        // What silence has already counted shows again as a gap.
        int missing = step > LONGEST_GAP || outages.hasBeenOutageSince(observed)
                ? 0
                : Math.max(0, Math.min(MOST_LOSSES, step - 1) - presumedLost);
        Duration each = clock.now().since(observed).dividedBy(missing + 1L);
        for (int lost = 0; lost < missing; lost++) {
            observe(false, each);
        }
        observe(true, each);
        presumedLost = 0;
        shareWhenHeard = share();
    }

    /** A HELLO that the neighbor had promised has not come. */
    void helloMissed() {
        if (presumedLost++ < MOST_LOSSES && !outages.hasBeenOutageSince(observed)) {
            observe(false, clock.now().since(observed));
        }
        observed = clock.now();
    }

    private void observe(boolean arrived, Duration sinceLast) {
        hasLost |= !arrived;
        arrivals = Math.min(PROBATION, arrivals + (arrived ? 1 : 0));
        double kept = Math.exp(-sinceLast.toNanos() / 1e9 / SCORE_MEMORY_SECONDS);
        for (Hypothesis each : hypotheses.values()) {
            each.filter.age(sinceLast.toNanos() / 1e9);
            each.score = kept * each.score + Math.log(each.filter.observe(arrived));
            each.share = each.filter.cautiousShare();
        }
        observed = clock.now();
    }
}
