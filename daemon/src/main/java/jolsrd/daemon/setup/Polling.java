package jolsrd.daemon.setup;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import jolsrd.core.time.Time;
import jolsrd.daemon.host.Clocks;

/** Waits for what other programs do, and of which they send no notice. */
final class Polling {
    private static final Duration INTERVAL = Duration.ofMillis(500);

    interface Condition {
        boolean holds() throws IOException;
    }

    private Polling() {}

    /** Returns whether the condition came to hold in time. */
    static boolean until(Condition condition, Duration timeout) throws IOException {
        Time deadline = Clocks.now().plus(timeout);
        while (!condition.holds()) {
            if (Clocks.now().isAfter(deadline)) {
                return false;
            }
            LockSupport.parkNanos(INTERVAL.toNanos());
        }
        return true;
    }
}
