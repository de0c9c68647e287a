package jolsrd.daemon.host;

import jolsrd.core.time.Time;
import jolsrd.kernel.BootClock;

/** The protocol's time. */
public final class Clocks {
    private Clocks() {}

    public static Time now() {
        return new Time(BootClock.nanos());
    }
}
