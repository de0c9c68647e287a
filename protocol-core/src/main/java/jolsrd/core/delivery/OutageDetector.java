package jolsrd.core.delivery;

import java.util.function.DoubleSupplier;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;

/**
 * Notices when all neighbors fall silent at once, as under interference or when our own host stalls. Packets that go
 * missing then say nothing about any one link.
 */
final class OutageDetector {
    /**
     * A silence in which more than this many HELLOs were expected counts as an outage. Such a silence happens by chance
     * about once in fifty times.
     */
    private static final double HELLOS_MISSED = 4;

    private final Clock clock;
    private final DoubleSupplier hellosPerSecond;
    private Time lastHeard;
    private Time lastOutageEnd = Time.EXPIRED;

    /** {@code hellosPerSecond} is the rate at which we expect HELLOs, without the neighbor that we hear most often. */
    OutageDetector(Clock clock, DoubleSupplier hellosPerSecond) {
        this.clock = clock;
        this.hellosPerSecond = hellosPerSecond;
        this.lastHeard = clock.now();
    }

    void packetHeard() {
        lastOutageEnd = isOutage() ? clock.now() : lastOutageEnd;
        lastHeard = clock.now();
    }

    boolean hasBeenOutageSince(Time time) {
        return lastOutageEnd.isAfter(time) || isOutage();
    }

    private boolean isOutage() {
        double seconds = clock.now().since(lastHeard).toNanos() / 1e9;
        return seconds > 1 && seconds * hellosPerSecond.getAsDouble() > HELLOS_MISSED;
    }
}
