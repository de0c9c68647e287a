package jolsrd.sim.wifi;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A station's receiver. It locks onto one frame at a time, and all frames that overlap that one count as noise. */
final class Receiver {
    /** One transmission as this receiver hears it. {@code end} is the time at which it ends, in nanoseconds. */
    static final class Signal {
        private final double snr;
        private final long end;
        private double worstSinr = Double.POSITIVE_INFINITY;

        private Signal(double snr, long end) {
            this.snr = snr;
            this.end = end;
        }

        /** Whether the frame can be decoded at this rate. The answer is final only after the frame has ended. */
        boolean isDecodableAt(Rate rate) {
            return worstSinr >= rate.minSnr();
        }
    }

    private final List<Signal> signalsOnAir = new ArrayList<>();
    private @Nullable Signal lockedSignal;
    private long sendingUntil;

    /** Registers the start of a transmission. Returns its signal if the receiver locks onto it, and otherwise null. */
    @Nullable
    Signal signalBegins(double snr, long now, long end) {
        signalsOnAir.removeIf(each -> each.end <= now);
        Signal signal = new Signal(snr, end);
        signalsOnAir.add(signal);
        double total = 1;
        for (Signal each : signalsOnAir) {
            total += each.snr;
        }
        if (lockedSignal == null || lockedSignal.end <= now) {
            lockedSignal = now >= sendingUntil && snr / (total - snr) >= Fading.DETECTABLE_SNR ? signal : null;
        }
        if (lockedSignal != null) {
            lockedSignal.worstSinr = Math.min(lockedSignal.worstSinr, lockedSignal.snr / (total - lockedSignal.snr));
        }
        return signal.equals(lockedSignal) ? signal : null;
    }

    /** Drops the frame that is being received, because a radio cannot receive while it sends. */
    void sendingBegins(long now, long end) {
        sendingUntil = end;
        if (lockedSignal != null && lockedSignal.end > now) {
            lockedSignal.worstSinr = 0;
        }
        lockedSignal = null;
    }
}
