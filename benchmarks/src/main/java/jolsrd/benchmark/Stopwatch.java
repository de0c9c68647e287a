package jolsrd.benchmark;

import java.io.IOException;
import java.time.Duration;

/** Measures the time since its creation. */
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

    /**
     * Waits until the condition holds, and returns the stopwatch's seconds, or infinity if the limit passes first. It
     * checks every 20 ms, or every 2 % of the elapsed time if that is longer.
     */
    double secondsUntil(Condition condition, double limit) throws IOException, InterruptedException {
        while (!condition.holds()) {
            if (seconds() > limit) {
                return Double.POSITIVE_INFINITY;
            }
            Thread.sleep(Math.round(Math.max(20, seconds() * 20)));
        }
        return seconds();
    }
}
