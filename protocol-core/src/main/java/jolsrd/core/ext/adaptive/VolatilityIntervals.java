package jolsrd.core.ext.adaptive;

import java.time.Duration;
import jolsrd.core.delivery.Volatility;
import jolsrd.core.probe.ProbeRules;

/**
 * The timing that a node uses on a quiet channel, for each speed at which its links may be changing.
 *
 * @param helloFactor multiplies the configured HELLO interval
 * @param allowanceRefillRate what the airtime budget's allowance gains, in milliseconds of airtime per second
 * @param longestRelayDelay the longest that an MPR holds a TC with minor news before relaying it
 */
record VolatilityIntervals(
        double helloFactor, double allowanceRefillRate, Duration longestRelayDelay, ProbeRules probes) {
    static final VolatilityIntervals STEADY =
            new VolatilityIntervals(2, 0.5, Duration.ofSeconds(1), ProbeRules.STABLE_LINKS);
    private static final VolatilityIntervals SLOW =
            new VolatilityIntervals(1, 0.7, Duration.ofSeconds(1), new ProbeRules(Duration.ofMillis(700), 4));
    private static final VolatilityIntervals FAST =
            new VolatilityIntervals(0.6, 1, Duration.ofMillis(500), new ProbeRules(Duration.ofMillis(500), 2));

    static VolatilityIntervals of(Volatility volatility) {
        return switch (volatility) {
            case STEADY -> STEADY;
            case SLOW -> SLOW;
            case FAST -> FAST;
        };
    }
}
