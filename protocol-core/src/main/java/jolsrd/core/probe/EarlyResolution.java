package jolsrd.core.probe;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import jolsrd.core.link.LinkId;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;

/**
 * Decides when the kernel is to look up a neighbor's MAC address before any packet needs the address. The kernel's
 * request is a broadcast. If that is lost, the kernel holds users' packets for a second before it asks again.
 */
final class EarlyResolution {
    /** The delay before a link's first lookup. A mesh that is still forming has more urgent messages to send. */
    private static final Duration FIRST_DELAY = Duration.ofSeconds(3);

    private static final Duration INTERVAL = Duration.ofSeconds(30);
    private static final Duration LEAST_GAP = Duration.ofMillis(250);

    /** When a link may next be resolved, and whether that has been done before. */
    private record Entry(Time due, boolean isResolved) {}

    private final Clock clock;
    private final Map<LinkId, Entry> entries = new HashMap<>();
    private Time notBefore = Time.EXPIRED;
    private Time trafficUntil = Time.EXPIRED;

    EarlyResolution(Clock clock) {
        this.clock = clock;
    }

    /**
     * Returns whether to look up the link's MAC address now. Each link is looked up once, and again at intervals while
     * we carry traffic, because the kernel drops unused entries from a large neighbor table.
     */
    boolean shouldResolveNow(LinkId link) {
        Entry entry = entries.computeIfAbsent(link, unused -> new Entry(clock.in(FIRST_DELAY), false));
        if (!clock.hasReached(entry.due.orLater(notBefore)) || (entry.isResolved && clock.hasReached(trafficUntil))) {
            return false;
        }
        entries.put(link, new Entry(clock.in(INTERVAL), true));
        notBefore = clock.in(LEAST_GAP);
        return true;
    }

    void answered(LinkId link) {
        entries.put(link, new Entry(clock.in(INTERVAL), true));
    }

    void trafficSeen() {
        trafficUntil = clock.in(INTERVAL);
    }

    void forget(LinkId link) {
        entries.remove(link);
    }
}
