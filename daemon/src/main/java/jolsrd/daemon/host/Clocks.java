package jolsrd.daemon.host;

import jolsrd.core.time.Time;
import jolsrd.kernel.BootClock;

/** The protocol's clock, which is the kernel's boot clock. */
public final class Clocks {
    private Clocks() {}

    public static Time now() {
        return new Time(BootClock.nanos());
    }
}
