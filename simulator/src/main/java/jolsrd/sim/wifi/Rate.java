package jolsrd.sim.wifi;

import java.util.Collections;
import java.util.List;

/** The rates of 802.11g that the model uses, each with the SNR that a frame needs throughout its length. */
public enum Rate {
    DSSS_1(1, -4.5),
    OFDM_6(6, 1),
    OFDM_12(12, 4),
    OFDM_18(18, 6.5),
    OFDM_24(24, 9.5),
    OFDM_36(36, 12.5),
    OFDM_54(54, 18);

    private static final Rate[] ALL = values();

    private static final double MIN_SNR_FOR_OFDM = Fading.fromDecibels(3);
    private static final double FADING_MARGIN = Fading.fromDecibels(1.5);

    private final int megabits;
    private final double minSnr;

    Rate(int megabits, double minSnrDecibels) {
        this.megabits = megabits;
        this.minSnr = Fading.fromDecibels(minSnrDecibels);
    }

    double minSnr() {
        return minSnr;
    }

    /** Returns the airtime of a frame of this size in nanoseconds, including the preamble. */
    long airtimeNanos(int bytes) {
        return (this == DSSS_1 ? 192_000 : 28_000) + bytes * 8_000L / megabits;
    }

    /**
     * Returns the rate for each attempt to send a unicast frame, much as ns-3's Minstrel rate control chooses them once
     * it has settled. The fastest rate that usually works comes first, then a safe one, and finally the lowest. A very
     * weak link gets only a few attempts, all at the lowest rate.
     */
    static List<Rate> retryChain(double meanSnr) {
        if (meanSnr < MIN_SNR_FOR_OFDM) {
            return Collections.nCopies(4, DSSS_1);
        }
        Rate best = OFDM_12;
        for (Rate rate : ALL) {
            if (rate.megabits > best.megabits && FADING_MARGIN * rate.minSnr <= meanSnr) {
                best = rate;
            }
        }
        return List.of(best, best, best, OFDM_12, OFDM_6, DSSS_1);
    }
}
