package jolsrd.daemon.info;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;

/** Fractions with the fixed number of decimals that olsrd writes. */
final class Decimals {
    private Decimals() {}

    /** Rounds as C's printf does. A value that is not a number becomes 0, as in olsrd. */
    static BigDecimal rounded(double value, int decimals) {
        return new BigDecimal(Double.isFinite(value) ? value : 0).setScale(decimals, RoundingMode.HALF_EVEN);
    }

    /** Returns a fraction for JSON. */
    static BigDecimal of(double value) {
        return rounded(value, 6);
    }

    static BigDecimal seconds(Duration span) {
        return of(span.toNanos() / 1e9);
    }
}
