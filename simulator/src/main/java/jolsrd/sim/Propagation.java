package jolsrd.sim;

import java.time.Duration;

/**
 * How packets fare on one direction of a link.
 *
 * @param delivery the share that arrives, 0 to 1
 */
public record Propagation(double delivery, Duration delay) {
    public static final Propagation CLEAN = delivering(1);

    public Propagation {
        if (!(delivery >= 0 && delivery <= 1) || delay.isNegative()) {
            throw new IllegalArgumentException("delivery must be 0 to 1, and delay not negative");
        }
    }

    public static Propagation delivering(double share) {
        return new Propagation(share, Duration.ofMillis(1));
    }
}
