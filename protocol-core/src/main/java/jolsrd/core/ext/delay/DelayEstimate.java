package jolsrd.core.ext.delay;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.OptionalDouble;
import jolsrd.core.time.DampedValue;

/**
 * Estimates one link's delay without synchronized clocks. Each end echoes the other's last timestamp, together with how
 * long it has held that timestamp. The round trip minus the holding time, halved, is the mean delay of the two
 * directions. Times are in microseconds, and wrap around.
 */
final class DelayEstimate {
    private static final int NO_ECHO = -1;
    private static final int LONGEST_ROUND_TRIP = 20_000_000;

    /** If the two clocks diverge by this much between HELLOs, that is not drift: one of them has been restarted. */
    private static final int CLOCK_JUMP_MICROS = 2_000_000;

    private static final double GREATEST_DRIFT = 500e-6;

    /**
     * A holding time is corrected for clock drift only after the clocks have been compared for this many times as long.
     * The noise in our receive times then adds little to the result.
     */
    private static final int LEAST_BASELINE_FACTOR = 8;

    /** The delay is the minimum of this many samples, since queues and busy processors only ever add to a delay. */
    private static final int RECENT_SAMPLES = 4;

    private static final double SMOOTHING_FACTOR = 0.4;

    private final Deque<Double> recent = new ArrayDeque<>();
    private final DampedValue millis = new DampedValue(0.2, 0.4);
    private boolean hasHeard;
    private int theirTimestamp;
    private long heardAt;
    private long ourBaseline;
    private long theirBaseline;
    private double smoothed = Double.NaN;

    void timestampReceived(int timestamp, long now) {
        long theirs = Integer.toUnsignedLong(timestamp - theirTimestamp);
        boolean continuous = hasHeard && Math.abs(theirs - (now - heardAt)) < CLOCK_JUMP_MICROS;
        ourBaseline = continuous ? ourBaseline + now - heardAt : 0;
        theirBaseline = continuous ? theirBaseline + theirs : 0;
        hasHeard = true;
        theirTimestamp = timestamp;
        heardAt = now;
    }

    void writeEcho(long now, ByteBuffer out) {
        out.putInt(theirTimestamp)
                .putInt(hasHeard && now - heardAt < Integer.MAX_VALUE ? (int) (now - heardAt) : NO_ECHO);
    }

    void echoReceived(int ourTimestamp, int holdingTime, long now) {
        double roundTrip =
                Integer.toUnsignedLong((int) now - ourTimestamp) - holdingTime * ourRateOverTheirs(holdingTime);
        // Drift that is not known yet may take a short round trip a little below zero.
        if (holdingTime < 0 || roundTrip < -holdingTime * GREATEST_DRIFT || roundTrip > LONGEST_ROUND_TRIP) {
            return;
        }
        recent.add(roundTrip / 2000);
        if (recent.size() > RECENT_SAMPLES) {
            recent.remove();
        }
        double least = Collections.min(recent);
        // Do not smooth the first samples. Those of a JVM that has just started are far too long, and would stay in the
        // average.
        smoothed =
                recent.size() < RECENT_SAMPLES ? least : SMOOTHING_FACTOR * smoothed + (1 - SMOOTHING_FACTOR) * least;
        millis.update(Math.max(1, smoothed));
    }

    private double ourRateOverTheirs(int holdingTime) {
        return theirBaseline <= (long) LEAST_BASELINE_FACTOR * holdingTime || theirBaseline == 0
                ? 1
                : Math.max(1 - GREATEST_DRIFT, Math.min(1 + GREATEST_DRIFT, (double) ourBaseline / theirBaseline));
    }

    /** Returns the delay, if it is known. It is at least 1 ms, since each link must add to a path's cost. */
    OptionalDouble millis() {
        return millis.isKnown() ? OptionalDouble.of(millis.value()) : OptionalDouble.empty();
    }
}
