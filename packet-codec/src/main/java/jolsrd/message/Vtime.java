package jolsrd.message;

import java.time.Duration;

/** A duration of 62.5 ms to 3968 s, encoded in one byte as in the Vtime and Htime fields (RFC 3626 §18.3). */
public record Vtime(int code) {
    public static final Vtime SHORTEST = new Vtime(0x00);
    public static final Vtime LONGEST = new Vtime(0xff);

    private static final long SIXTEENTH_OF_C_NANOS = 1_000_000_000L / 16 / 16;

    public Vtime {
        Fields.requireByte("vtime", code);
    }

    /** Rounds {@code span} up to a value that can be encoded. Returns {@link #LONGEST} if it is out of range. */
    public static Vtime atLeast(Duration span) {
        if (span.compareTo(LONGEST.duration()) >= 0) {
            return LONGEST;
        }
        int exponent = 0;
        while (31 * (SIXTEENTH_OF_C_NANOS << exponent) < span.toNanos()) {
            exponent++;
        }
        long unit = SIXTEENTH_OF_C_NANOS << exponent;
        int mantissa = (int) Math.max(0, (span.toNanos() + unit - 1) / unit - 16);
        return new Vtime(mantissa << 4 | exponent);
    }

    /** Rounds {@code span} down to a value that can be encoded. Returns {@link #SHORTEST} if there is none. */
    public static Vtime atMost(Duration span) {
        Vtime above = atLeast(span);
        if (above.duration().compareTo(span) <= 0 || above.equals(SHORTEST)) {
            return above;
        }
        return new Vtime(above.code >= 0x10 ? above.code - 0x10 : 0xf0 | (above.code - 1));
    }

    public Duration duration() {
        return Duration.ofNanos((16 + (code >> 4)) * (SIXTEENTH_OF_C_NANOS << (code & 0xf)));
    }
}
