package jolsrd.core.ext.qos;

import jolsrd.core.Capacity;
import jolsrd.core.Measurement;
import jolsrd.core.time.DampedValue;
import jolsrd.core.time.Time;

/**
 * What our end of a link has available: its capacity times its idle share. Routing by that chases its own traffic, so
 * load counts slowly, and never takes more than half.
 */
final class BandwidthEstimate {
    private static final double LEAST_IDLE = 0.5;
    private static final double IDLE_SECONDS = 60;

    /** Wi-Fi's rate control changes its mind many times a second. */
    private static final double RATE_SECONDS = 10;

    private final DampedValue available = new DampedValue(0.3, 0);
    private Capacity last;
    private Time lastTime;
    private double kilobits;
    private double idle = 1;

    BandwidthEstimate(Capacity first, Time now) {
        last = first;
        lastTime = now;
        kilobits = first.kilobits();
        available.offer(kilobits);
    }

    /** Says whether there is a new value to advertise. */
    boolean read(Capacity capacity, Time now) {
        double seconds = now.since(lastTime).toNanos() / 1e9;
        // Only a station's rate is noisy. Any other is as somebody has set it.
        if (capacity.source() != last.source()
                || (capacity.source() != Measurement.Source.STATION && capacity.kilobits() != last.kilobits())) {
            kilobits = capacity.kilobits();
            available.forget();
        }
        kilobits += (capacity.kilobits() - kilobits) * -Math.expm1(-seconds / RATE_SECONDS);
        idle += (Math.max(LEAST_IDLE, capacity.idle()) - idle) * -Math.expm1(-seconds / IDLE_SECONDS);
        last = capacity;
        lastTime = now;
        return available.offer(kilobits * idle);
    }

    Capacity last() {
        return last;
    }

    int kilobits() {
        return (int) Math.max(1, Math.round(available.value()));
    }
}
