package jolsrd.daemon.radio;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import jolsrd.core.time.Time;

/**
 * Decides when to join a cell again. The kernel reports the SSID as soon as the driver has accepted the command, so a
 * join that fails later in the firmware shows only as a carrier that never comes.
 */
final class JoinRetry {
    private static final Duration FIRST_WAIT = Duration.ofSeconds(15);
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(4);

    private Duration wait = FIRST_WAIT;
    private Time due = Time.NEVER;

    boolean isDue(boolean hasCarrier, Time now) {
        if (hasCarrier) {
            wait = FIRST_WAIT;
            due = Time.NEVER;
            return false;
        }
        boolean isDue = now.isAfter(due);
        if (isDue) {
            wait = Collections.min(List.of(wait.multipliedBy(2), LONGEST_WAIT));
        }
        if (isDue || due.equals(Time.NEVER)) {
            due = now.plus(wait);
        }
        return isDue;
    }
}
