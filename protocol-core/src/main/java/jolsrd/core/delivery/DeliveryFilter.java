package jolsrd.core.delivery;

import java.util.stream.IntStream;

/**
 * A Bayesian filter that estimates the share of packets that a link delivers.
 *
 * <p>It holds a probability, or weight, for each of 29 levels of delivery between 1 % and 99.9 %. Each packet that
 * arrives or goes missing shifts weight to the levels that explain it, and passing time spreads the weight out again.
 * So a few packets prove little, old packets count less than new ones, and a run of packets that does not fit the old
 * level soon moves the estimate.
 */
final class DeliveryFilter {
    /** The spacing of the levels in log-odds. The log-odds of arrival fall about evenly as two radios move apart. */
    private static final double LOG_ODDS_STEP = 0.4;

    private static final double LOWEST_LOG_ODDS = -4.4;
    private static final double[] LEVELS = IntStream.range(0, 29)
            .mapToDouble(index -> 1 / (1 + Math.exp(-LOWEST_LOG_ODDS - index * LOG_ODDS_STEP)))
            .toArray();

    /** The chance in each second that a link jumps to any other level, as when a door closes or a node is moved. */
    private static final double JUMP_RATE = 1e-6;

    /**
     * A newly heard link is more likely to be weak than strong. The logarithm of a level's initial weight falls by this
     * much for each unit of log-odds.
     */
    private static final double PRIOR_SLOPE = 0.3;

    /** No run of packets can prove that a link loses nothing, so a share this high counts as perfect. */
    private static final double PERFECT_SHARE = 0.95;

    private final Volatility volatility;
    private final double[] weights;

    DeliveryFilter(Volatility volatility) {
        this.volatility = volatility;
        this.weights = new double[LEVELS.length];
        for (int level = 0; level < weights.length; level++) {
            weights[level] = Math.exp(-PRIOR_SLOPE * level * LOG_ODDS_STEP);
        }
        normalize();
    }

    DeliveryFilter(DeliveryFilter original) {
        this.volatility = original.volatility;
        this.weights = original.weights.clone();
    }

    /** Spreads the weights as far as the link may have drifted in this time. */
    void age(double seconds) {
        // Smoothing exponentially in both directions adds a variance of 2 × carry / (1 - carry)².
        double variance = volatility.drift() * seconds / (LOG_ODDS_STEP * LOG_ODDS_STEP);
        double carry = variance / (1 + variance + Math.sqrt(1 + 2 * variance));
        for (int level = 1; level < weights.length; level++) {
            weights[level] += carry * (weights[level - 1] - weights[level]);
        }
        for (int level = weights.length - 2; level >= 0; level--) {
            weights[level] += carry * (weights[level + 1] - weights[level]);
        }
        double jump = Math.min(1, JUMP_RATE * seconds);
        for (int level = 0; level < weights.length; level++) {
            weights[level] += jump * (1.0 / weights.length - weights[level]);
        }
        normalize();
    }

    /**
     * Returns the probability that the filter had given to this outcome.
     *
     * @param collisions the share of packets that a link of any level is taken to lose just now
     */
    double observe(boolean arrived, double collisions) {
        for (int level = 0; level < weights.length; level++) {
            double arrival = LEVELS[level] * (1 - collisions);
            weights[level] *= arrived ? arrival : 1 - arrival;
        }
        return normalize();
    }

    /**
     * Returns the expected share minus its standard deviation, so that routes rely on a link only after it has
     * delivered enough packets.
     */
    double conservativeShare() {
        double mean = 0;
        double meanSquare = 0;
        for (int level = 0; level < weights.length; level++) {
            mean += weights[level] * LEVELS[level];
            meanSquare += weights[level] * LEVELS[level] * LEVELS[level];
        }
        double deviation = Math.sqrt(Math.max(0, meanSquare - mean * mean));
        return Math.min(1, Math.max(mean / 2, mean - deviation) / PERFECT_SHARE);
    }

    private double normalize() {
        double sum = 0;
        for (double weight : weights) {
            sum += weight;
        }
        for (int level = 0; level < weights.length; level++) {
            weights[level] /= sum;
        }
        return sum;
    }
}
