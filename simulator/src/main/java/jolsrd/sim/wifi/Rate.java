package jolsrd.sim.wifi;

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

    private final int megabits;
    private final double leastSnr;

    Rate(int megabits, double leastDecibels) {
        this.megabits = megabits;
        this.leastSnr = Fading.fromDecibels(leastDecibels);
    }

    double leastSnr() {
        return leastSnr;
    }

    /** With the preamble. */
    long nanosFor(int bytes) {
        return (this == DSSS_1 ? 192_000 : 28_000) + bytes * 8_000L / megabits;
    }

    /** What rate control settles on: the fastest rate that fading seldom spoils. */
    static Rate suiting(double meanSnr) {
        Rate best = OFDM_12;
        for (Rate rate : ALL) {
            if (rate.megabits > best.megabits && 2 * rate.leastSnr <= meanSnr) {
                best = rate;
            }
        }
        return best;
    }
}
