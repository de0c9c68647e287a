package jolsrd.core.time;

import java.time.Duration;

/** A moment on a clock that never jumps and that keeps running during suspend. Its range is 292 years. */
public record Time(long nanos) implements Comparable<Time> {
    public static final Time ZERO = new Time(0);

    /** Before every other moment: the RFC's "current time - 1 (expired)". */
    public static final Time EXPIRED = new Time(Long.MIN_VALUE);

    public static final Time NEVER = new Time(Long.MAX_VALUE);

    public Time plus(Duration span) {
        return new Time(nanos + span.toNanos());
    }

    public Time minus(Duration span) {
        return new Time(nanos - span.toNanos());
    }

    /**
     * Returns the time that has passed since {@code earlier}, which is negative if {@code earlier} is in fact later.
     */
    public Duration since(Time earlier) {
        return Duration.ofNanos(nanos).minusNanos(earlier.nanos);
    }

    public boolean isAfter(Time other) {
        return nanos > other.nanos;
    }

    public Time orEarlier(Time other) {
        return isAfter(other) ? other : this;
    }

    public Time orLater(Time other) {
        return isAfter(other) ? this : other;
    }

    @Override
    public int compareTo(Time other) {
        return Long.compare(nanos, other.nanos);
    }
}
