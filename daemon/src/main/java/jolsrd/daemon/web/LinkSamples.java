package jolsrd.daemon.web;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import jolsrd.daemon.report.Fields;
import org.jspecify.annotations.Nullable;

/**
 * The latest samples of one link, in a ring. Time is counted in numbered intervals, each of which holds one sample. A
 * sample is a percentage for each direction, or one of the negative codes.
 */
final class LinkSamples {
    private static final byte NOT_SAMPLED = -1;
    private static final byte DOWN = -2;
    private static final byte UP_BUT_UNMEASURED = -3;

    private final byte[] inbound;
    private final byte[] outbound;
    private long latest;
    private long lastUp;

    LinkSamples(int capacity, long firstInterval) {
        inbound = new byte[capacity];
        outbound = new byte[capacity];
        Arrays.fill(inbound, NOT_SAMPLED);
        Arrays.fill(outbound, NOT_SAMPLED);
        latest = firstInterval;
    }

    /** The shares are from 0 to 1, or NaN if they are unknown. */
    void recordUp(long interval, double inboundShare, double outboundShare) {
        put(interval, encode(inboundShare), encode(outboundShare));
        lastUp = interval;
    }

    void recordDown(long interval) {
        put(interval, DOWN, DOWN);
    }

    long lastUp() {
        return lastUp;
    }

    private static byte encode(double share) {
        return Double.isNaN(share) ? UP_BUT_UNMEASURED : (byte) Math.round(100 * share);
    }

    private void put(long interval, byte in, byte out) {
        // Intervals are skipped while the host is suspended, and must not show the ring's previous round.
        for (long skipped = Math.max(latest + 1, interval - inbound.length); skipped < interval; skipped++) {
            inbound[indexOf(skipped)] = NOT_SAMPLED;
            outbound[indexOf(skipped)] = NOT_SAMPLED;
        }
        inbound[indexOf(interval)] = in;
        outbound[indexOf(interval)] = out;
        latest = interval;
    }

    private int indexOf(long interval) {
        return Math.floorMod(interval, inbound.length);
    }

    /** Adds a copy of the samples to a row, oldest first. */
    Fields addTo(Fields row) {
        return row.with("up", series(inbound, code -> code == NOT_SAMPLED ? null : code != DOWN))
                .with("lq", series(inbound, LinkSamples::share))
                .with("nlq", series(outbound, LinkSamples::share));
    }

    private List<?> series(byte[] ring, IntFunction<@Nullable Object> decode) {
        List<@Nullable Object> values = new ArrayList<>(ring.length);
        for (long interval = latest - ring.length + 1; interval <= latest; interval++) {
            values.add(decode.apply(ring[indexOf(interval)]));
        }
        return values;
    }

    private static @Nullable BigDecimal share(int code) {
        return code < 0 ? null : BigDecimal.valueOf(code, 2);
    }
}
