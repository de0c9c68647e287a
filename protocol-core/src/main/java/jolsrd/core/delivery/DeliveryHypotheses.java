package jolsrd.core.delivery;

import java.time.Duration;
import java.util.function.Function;

/** One link's filters, one for each {@link Volatility}, with the log-likelihood that each gives to recent packets. */
final class DeliveryHypotheses {
    private static final double LIKELIHOOD_DECAY_SECONDS = 30;

    private static final class Hypothesis {
        private final DeliveryFilter filter;
        private double share;
        private double logLikelihood;

        Hypothesis(DeliveryFilter filter) {
            this.filter = filter;
        }

        Hypothesis copy() {
            Hypothesis copy = new Hypothesis(new DeliveryFilter(filter));
            copy.share = share;
            copy.logLikelihood = logLikelihood;
            return copy;
        }

        void observe(boolean arrived, double seconds, double decay, double collisions) {
            filter.age(seconds);
            logLikelihood = decay * logLikelihood + Math.log(filter.observe(arrived, collisions));
            share = filter.conservativeShare();
        }
    }

    private final Hypothesis steady;
    private final Hypothesis slow;
    private final Hypothesis fast;

    DeliveryHypotheses() {
        this(kind -> new Hypothesis(new DeliveryFilter(kind)));
    }

    private DeliveryHypotheses(Function<Volatility, Hypothesis> initial) {
        steady = initial.apply(Volatility.STEADY);
        slow = initial.apply(Volatility.SLOW);
        fast = initial.apply(Volatility.FAST);
    }

    DeliveryHypotheses copy() {
        return new DeliveryHypotheses(kind -> of(kind).copy());
    }

    /** Takes one more arrival or loss into account. */
    void observe(boolean arrived, Duration sinceLast, double collisions) {
        double seconds = sinceLast.toNanos() / 1e9;
        double decay = Math.exp(-seconds / LIKELIHOOD_DECAY_SECONDS);
        steady.observe(arrived, seconds, decay, collisions);
        slow.observe(arrived, seconds, decay, collisions);
        fast.observe(arrived, seconds, decay, collisions);
    }

    /** The share of packets that arrive, if the link changes at this speed. */
    double share(Volatility kind) {
        return of(kind).share;
    }

    /** Returns the log-likelihood of the recent arrivals and losses, if the link changes at this speed. */
    double logLikelihood(Volatility kind) {
        return of(kind).logLikelihood;
    }

    private Hypothesis of(Volatility kind) {
        return switch (kind) {
            case STEADY -> steady;
            case SLOW -> slow;
            case FAST -> fast;
        };
    }
}
