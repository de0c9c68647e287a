package jolsrd.core.ext.qos;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.OptionalDouble;
import jolsrd.core.time.DampedValue;

/**
 * One link's delay, without synchronised clocks. Each end echoes the other's last timestamp with how long it has held
 * it, and half of what remains of the round trip is the mean of the two ways. Times are microseconds, and wrap.
 */
final class DelayEstimate {
    private static final int NO_ECHO = -1;
    private static final int LONGEST_ROUND_TRIP = 20_000_000;

    /** Two clocks that part by this much between HELLOs have not drifted; one has been restarted. */
    private static final int JUMP = 2_000_000;

    private static final double GREATEST_DRIFT = 500e-6;

    /** So that the noise of our receive times adds little to a corrected holding time. */
    private static final int BASELINE_FOR_HOLD = 8;

    /** The least of so many is taken, since queues and busy processors only ever add to a delay. */
    private static final int RECENT = 4;

    private static final double OLD_SHARE = 0.4;

    private final Deque<Double> recent = new ArrayDeque<>();
    private final DampedValue millis = new DampedValue(0.2, 0.4);
    private boolean hasHeard;
    private int theirStamp;
    private long heardAt;
    private long ourBaseline;
    private long theirBaseline;
    private double smoothed = Double.NaN;

    void stampReceived(int stamp, long now) {
        long theirs = Integer.toUnsignedLong(stamp - theirStamp);
        boolean continuous = hasHeard && Math.abs(theirs - (now - heardAt)) < JUMP;
        ourBaseline = continuous ? ourBaseline + now - heardAt : 0;
        theirBaseline = continuous ? theirBaseline + theirs : 0;
        hasHeard = true;
        theirStamp = stamp;
        heardAt = now;
    }

    void writeEcho(long now, ByteBuffer out) {
        out.putInt(theirStamp).putInt(hasHeard && now - heardAt < Integer.MAX_VALUE ? (int) (now - heardAt) : NO_ECHO);
    }

    void echoReceived(int ourStamp, int held, long now) {
        double roundTrip = Integer.toUnsignedLong((int) now - ourStamp) - held * ourRateOverTheirs(held);
        // Drift that is not known yet may take a short round trip a little below zero.
        if (held < 0 || roundTrip < -held * GREATEST_DRIFT || roundTrip > LONGEST_ROUND_TRIP) {
            return;
        }
        recent.add(roundTrip / 2000);
        if (recent.size() > RECENT) {
            recent.remove();
        }
        double least = Collections.min(recent);
        // The first samples of a JVM that has just started are far too long, and must not linger.
        smoothed = recent.size() < RECENT ? least : OLD_SHARE * smoothed + (1 - OLD_SHARE) * least;
        millis.offer(Math.max(1, smoothed));
    }

    private double ourRateOverTheirs(int held) {
        return theirBaseline <= (long) BASELINE_FOR_HOLD * held || theirBaseline == 0
                ? 1
                : Math.max(1 - GREATEST_DRIFT, Math.min(1 + GREATEST_DRIFT, (double) ourBaseline / theirBaseline));
    }

    /** At least 1, since a path must grow with each link. */
    OptionalDouble millis() {
        return millis.isKnown() ? OptionalDouble.of(millis.value()) : OptionalDouble.empty();
    }
}
