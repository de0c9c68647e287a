package jolsrd.sim.wifi;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A station's receiver. It locks onto one frame at a time, to which all that overlap it are noise. */
final class Receiver {
    /** One transmission as it arrives here, until a time in nanoseconds. */
    static final class Signal {
        private final double snr;
        private final long end;
        private double worstSinr = Double.POSITIVE_INFINITY;

        private Signal(double snr, long end) {
            this.snr = snr;
            this.end = end;
        }

        /** Valid once the frame has ended. */
        boolean isDecodableAt(Rate rate) {
            return worstSinr >= rate.leastSnr();
        }
    }

    private final List<Signal> present = new ArrayList<>();
    private @Nullable Signal locked;
    private long sendingUntil;

    /** Returns the signal if the receiver has locked onto it. */
    @Nullable
    Signal signalBegins(double snr, long now, long end) {
        present.removeIf(each -> each.end <= now);
        Signal signal = new Signal(snr, end);
        present.add(signal);
        double total = 1;
        for (Signal each : present) {
            total += each.snr;
        }
        if (locked == null || locked.end <= now) {
            locked = now >= sendingUntil && snr / (total - snr) >= Fading.DETECTABLE ? signal : null;
        }
        if (locked != null) {
            locked.worstSinr = Math.min(locked.worstSinr, locked.snr / (total - locked.snr));
        }
        return signal.equals(locked) ? signal : null;
    }

    /** A radio cannot receive while it sends. */
    void sendingBegins(long now, long end) {
        sendingUntil = end;
        if (locked != null && locked.end > now) {
            locked.worstSinr = 0;
        }
        locked = null;
    }
}
