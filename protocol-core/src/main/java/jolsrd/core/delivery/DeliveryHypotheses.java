package jolsrd.core.delivery;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;

/** One link's filters, one for each {@link Volatility}, with the log-likelihood that each gives to recent packets. */
final class DeliveryHypotheses {
    private static final double LIKELIHOOD_DECAY_SECONDS = 30;

    private record Hypothesis(DeliveryFilter filter, double share, double logLikelihood) {}

    private final Map<Volatility, Hypothesis> hypotheses = new EnumMap<>(Volatility.class);

    DeliveryHypotheses() {
        for (Volatility kind : Volatility.values()) {
            hypotheses.put(kind, new Hypothesis(new DeliveryFilter(kind), 0, 0));
        }
    }

    private DeliveryHypotheses(DeliveryHypotheses before, boolean arrived, double seconds, double collisions) {
        double decay = Math.exp(-seconds / LIKELIHOOD_DECAY_SECONDS);
        before.hypotheses.forEach((kind, old) -> {
            DeliveryFilter filter = new DeliveryFilter(old.filter);
            filter.age(seconds);
            double logLikelihood = decay * old.logLikelihood + Math.log(filter.observe(arrived, collisions));
            hypotheses.put(kind, new Hypothesis(filter, filter.conservativeShare(), logLikelihood));
        });
    }

    /** Returns new hypotheses that include one more arrival or loss. This object is not changed. */
    DeliveryHypotheses after(boolean arrived, Duration sinceLast, double collisions) {
        return new DeliveryHypotheses(this, arrived, sinceLast.toNanos() / 1e9, collisions);
    }

    /** The share of packets that arrive, if the link changes at this speed. */
    double share(Volatility kind) {
        return requireNonNull(hypotheses.get(kind)).share;
    }

    /** Returns the log-likelihood of the recent arrivals and losses, if the link changes at this speed. */
    double logLikelihood(Volatility kind) {
        return requireNonNull(hypotheses.get(kind)).logLikelihood;
    }
}
