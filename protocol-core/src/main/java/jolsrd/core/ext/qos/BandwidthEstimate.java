package jolsrd.core.ext.qos;

import jolsrd.core.Capacity;
import jolsrd.core.Measurement;
import jolsrd.core.time.DampedValue;
import jolsrd.core.time.Time;

/**
 * Estimates the bandwidth available at our end of a link: its capacity times its idle share.
 *
 * <p>Routes that follow available bandwidth tend to oscillate, because their own traffic uses it up. So the load is
 * averaged over a long time, and never counts for more than half of the capacity.
 */
final class BandwidthEstimate {
    private static final double LEAST_IDLE = 0.5;
    private static final double IDLE_AVERAGING_SECONDS = 60;

    /** The rate is averaged over this time, because Wi-Fi's rate control changes it many times a second. */
    private static final double RATE_AVERAGING_SECONDS = 10;

    private final DampedValue available = new DampedValue(0.3, 0);
    private Capacity last;
    private Time lastTime;
    private double kilobits;
    private double idle = 1;

    BandwidthEstimate(Capacity first, Time now) {
        last = first;
        lastTime = now;
        kilobits = first.kilobits();
        available.update(kilobits);
    }

    /** Says whether there is a new value to advertise. */
    boolean update(Capacity capacity, Time now) {
        double seconds = now.since(lastTime).toNanos() / 1e9;
        // Only a Wi-Fi station's rate is noisy. Any other rate has been set by somebody, so a change in it applies at
        // once.
        if (capacity.source() != last.source()
                || (capacity.source() != Measurement.Source.STATION && capacity.kilobits() != last.kilobits())) {
            kilobits = capacity.kilobits();
            available.reset();
        }
        kilobits += (capacity.kilobits() - kilobits) * -Math.expm1(-seconds / RATE_AVERAGING_SECONDS);
        idle += (Math.max(LEAST_IDLE, capacity.idle()) - idle) * -Math.expm1(-seconds / IDLE_AVERAGING_SECONDS);
        last = capacity;
        lastTime = now;
        return available.update(kilobits * idle);
    }

    Capacity lastCapacity() {
        return last;
    }

    int kilobits() {
        return (int) Math.max(1, Math.round(available.value()));
    }
}
