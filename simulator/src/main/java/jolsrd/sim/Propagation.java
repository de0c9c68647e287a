package jolsrd.sim;

import java.time.Duration;

/**
 * The loss, delay and bit rate of one direction of a link.
 *
 * @param delivery the share of packets that arrives, from 0 to 1
 */
public record Propagation(double delivery, Duration delay, double bitsPerSecond) {
    /** A link that loses nothing, with a delay of 1 ms and an unlimited bit rate. */
    public static final Propagation CLEAN = delivering(1);

    public Propagation {
        if (!(delivery >= 0 && delivery <= 1) || delay.isNegative() || !(bitsPerSecond > 0)) {
            throw new IllegalArgumentException("delivery must be 0 to 1, delay not negative, and the rate positive");
        }
    }

    public Propagation(double delivery, Duration delay) {
        this(delivery, delay, Double.POSITIVE_INFINITY);
    }

    Duration transitTime(int bytes) {
        return delay.plusNanos((long) (bytes * 8e9 / bitsPerSecond));
    }

    /** Returns a link that delivers this share of the packets, with a delay of 1 ms and an unlimited bit rate. */
    public static Propagation delivering(double share) {
        return new Propagation(share, Duration.ofMillis(1));
    }
}
