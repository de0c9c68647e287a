package jolsrd.sim.wifi;

import java.util.random.RandomGenerator;

/**
 * The model of received signal strength: log-distance path loss with an exponent of 3, and Nakagami fading with m = 3,
 * which is drawn anew for each frame and receiver. Strengths are signal-to-noise ratios (SNR), given as linear factors
 * and not in dB.
 */
public final class Fading {
    /** A receiver notices a frame's preamble from 4 dB above the noise and the interference. */
    static final double DETECTABLE_SNR = fromDecibels(4);

    /** The mean SNR at one metre, with 16 dBm sent, 40 dB lost in that metre, and noise at -94 dBm. */
    private static final double SNR_AT_ONE_METRE = fromDecibels(70);

    private static final double MAX_SNR = fromDecibels(30);

    private Fading() {}

    static double fromDecibels(double decibels) {
        return Math.pow(10, decibels / 10);
    }

    /** Returns the mean SNR at a distance. Nearly all broadcasts arrive at 90 m, and half of them at 150 m. */
    public static double meanSnrAt(double metres) {
        return SNR_AT_ONE_METRE / Math.max(1, metres * metres * metres);
    }

    /** The mean SNR at which this share of broadcasts arrives over an otherwise idle channel. */
    public static double meanSnrDelivering(double share) {
        double low = 0;
        double high = MAX_SNR;
        for (int step = 0; step < 30; step++) {
            double middle = (low + high) / 2;
            if (shareDelivered(middle) < share) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The share of broadcasts that arrives at this mean SNR, over an otherwise idle channel. */
    public static double shareDelivered(double meanSnr) {
        return shareAbove(DETECTABLE_SNR, meanSnr);
    }

    static double shareAbove(double snr, double meanSnr) {
        double x = 3 * snr / meanSnr;
        return Math.exp(-x) * (1 + x + x * x / 2);
    }

    /** Draws the SNR of one frame. With m = 3, the power is the mean of three exponentially distributed values. */
    static double drawSnr(double meanSnr, RandomGenerator random) {
        return -meanSnr * Math.log(random.nextDouble() * random.nextDouble() * random.nextDouble()) / 3;
    }
}
