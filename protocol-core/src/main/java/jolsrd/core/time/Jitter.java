package jolsrd.core.time;

import java.time.Duration;
import java.util.random.RandomGenerator;

/** Random delays that keep neighbors from transmitting in step (RFC 3626 §3.5). */
public record Jitter(RandomGenerator random, Duration max) {
    public Duration next() {
        return Duration.ofNanos(random.nextLong(max.toNanos() + 1));
    }
}
