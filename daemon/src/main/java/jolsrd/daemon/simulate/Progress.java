package jolsrd.daemon.simulate;

import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Reports every few seconds how far a long run has come, and how long the rest may take. Any thread may call it. */
public final class Progress {
    private static final Duration INTERVAL = Duration.ofSeconds(5);

    /** A mesh is far slower to simulate while it forms than later, so the estimate goes by the last few intervals. */
    private static final double WEIGHT_OF_LATEST = 0.3;

    private final Consumer<String> out;
    private final LongSupplier nanoTime;
    private long lastReport;
    private double lastShare;
    private double sharePerSecond;

    public Progress(Consumer<String> out, LongSupplier nanoTime) {
        this.out = out;
        this.nanoTime = nanoTime;
        this.lastReport = nanoTime.getAsLong();
    }

    /** {@code share} is the part of the work that is done, from 0 to 1, and {@code state} says the same in words. */
    public synchronized void reached(double share, Supplier<String> state) {
        long now = nanoTime.getAsLong();
        if (now - lastReport < INTERVAL.toNanos()) {
            return;
        }
        double latest = Math.max(0, share - lastShare) * 1e9 / (now - lastReport);
        sharePerSecond += sharePerSecond == 0 ? latest : WEIGHT_OF_LATEST * (latest - sharePerSecond);
        lastReport = now;
        lastShare = share;
        String left = sharePerSecond == 0
                ? ""
                : "; " + formatApproximately((1 - share) / sharePerSecond) + " left at this pace";
        out.accept(state.get() + left);
    }

    private static String formatApproximately(double seconds) {
        if (seconds < 100) {
            return String.format(Locale.ROOT, "about %.0f s", seconds);
        } else if (seconds < 100 * 60) {
            return String.format(Locale.ROOT, "about %.0f min", seconds / 60);
        }
        return seconds < 48 * 3600
                ? String.format(Locale.ROOT, "about %.0f h", seconds / 3600)
                : String.format(Locale.ROOT, "about %.0f days", seconds / 86_400);
    }
}
