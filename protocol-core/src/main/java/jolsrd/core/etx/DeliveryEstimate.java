package jolsrd.core.etx;

import jolsrd.message.SequenceNumber;
import org.jspecify.annotations.Nullable;

/**
 * The share of a neighbor interface's packets that arrive, from the gaps in their numbers.
 *
 * <p>It is the plain mean at first, so that it is of use after a few packets, and then a slow moving average. A fast
 * average runs beside it, and takes over when the two differ by more than chance explains.
 */
final class DeliveryEstimate {
    private static final int SLOW = 128;
    private static final int FAST = 16;
    private static final double DEVIATIONS = 3.5;

    /** A larger step is a restart. olsrd draws the line at the same place. */
    private static final int LONGEST_GAP = 256;

    private @Nullable SequenceNumber last;
    private double slow = 1;
    private double fast = 1;
    private int samples;

    double share() {
        return slow;
    }

    /** How many packets the share is the mean of, in effect. */
    int weight() {
        return samples < SLOW ? samples : 2 * SLOW;
    }

    void packetReceived(SequenceNumber number) {
        int step = last == null ? 1 : number.stepsSince(last);
        last = number;
        if (step == 0) {
            return;
        }
        // A run far longer than this link's losses explain is an outage, which says little of its quality now.
        int missing = step > LONGEST_GAP ? 0 : (int) Math.min(step - 1, Math.ceil(2 / (fast * fast)));
        for (int i = 0; i < missing; i++) {
            sample(0);
        }
        sample(1);
        double expected = Math.min(slow, 0.95);
        if (Math.abs(fast - slow) > DEVIATIONS * Math.sqrt(expected * (1 - expected) / (2 * FAST - 1))) {
            slow = fast;
            samples = FAST;
        }
    }

    private void sample(int arrived) {
        samples = Math.min(samples + 1, SLOW);
        slow += (arrived - slow) / samples;
        fast += (arrived - fast) / Math.min(samples, FAST);
    }
}
