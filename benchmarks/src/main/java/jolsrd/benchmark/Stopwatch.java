package jolsrd.benchmark;

import java.io.IOException;
import java.time.Duration;

/** Seconds since it was made. */
final class Stopwatch {
    interface Condition {
        boolean holds() throws IOException;
    }

    private final long start = System.nanoTime();

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    double seconds() {
        return elapsed().toNanos() / 1e9;
    }

    /** Looks every 20 ms, or every 2 % of the time so far. Infinite if the limit passes first. */
    double until(Condition condition, double limit) throws IOException, InterruptedException {
        while (!condition.holds()) {
            if (seconds() > limit) {
                return Double.POSITIVE_INFINITY;
            }
            Thread.sleep(Math.round(Math.max(20, seconds() * 20)));
        }
        return seconds();
    }
}
