package jolsrd.core.ext.adaptive;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import jolsrd.core.Limit;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;

/** Counts the originators whose TCs have changed so recently that they may still be spreading through the mesh. */
final class RecentTcChanges {
    /** A change this recent may still be on its way to the neighbors. */
    static final Duration FLOODING_TIME = Duration.ofSeconds(1);

    /**
     * More changes than this are a storm, as when a large mesh is switched on. Sent one to a frame, this many TCs a
     * second take about a twentieth of a 1 Mbit/s channel for each relay in range.
     */
    private static final int MOST_WITHOUT_STORM = 32;

    private final Clock clock;
    private final Queue<Time> times = new ArrayDeque<>();

    RecentTcChanges(Clock clock) {
        this.clock = clock;
    }

    /** Counts an originator whose TC is new, unless its {@code previousChange} is recent and so still counted. */
    void add(Time previousChange) {
        if (count() < Limit.NODES.most() && clock.hasReached(previousChange.plus(FLOODING_TIME))) {
            times.add(clock.now());
        }
    }

    boolean isStorm() {
        return count() > MOST_WITHOUT_STORM;
    }

    int count() {
        while (!times.isEmpty() && clock.hasReached(times.element().plus(FLOODING_TIME))) {
            times.remove();
        }
        return times.size();
    }
}
