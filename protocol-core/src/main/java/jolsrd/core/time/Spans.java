package jolsrd.core.time;

import java.time.Duration;

/** Arithmetic on spans of time that are shorter than 292 years, as all of the protocol's are. */
public final class Spans {
    private Spans() {}

    /**
     * Divides a span, rounding toward zero. {@link Duration}'s own division goes through decimal numbers of unlimited
     * size, which is too slow for code that runs for every packet.
     */
    public static Duration divide(Duration span, long divisor) {
        return Duration.ofNanos(span.toNanos() / divisor);
    }
}
