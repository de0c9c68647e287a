package jolsrd.sim;

import java.util.PriorityQueue;
import java.util.Queue;
import jolsrd.core.time.Time;

/** The event queue and the virtual clock, which jumps from one event to the next. */
final class Timeline {
    private record Event(Time time, long rank, Runnable action) implements Comparable<Event> {
        @Override
        public int compareTo(Event other) {
            int order = time.compareTo(other.time);
            return order != 0 ? order : Long.compare(rank, other.rank);
        }
    }

    private static final int EVENTS_BETWEEN_REPORTS = 256;

    private final Queue<Event> events = new PriorityQueue<>();
    private Time now = Time.ZERO;
    private long scheduled;
    private long eventsRun;
    private Runnable progressObserver = () -> {};

    void observeProgress(Runnable observer) {
        progressObserver = observer;
    }

    Time now() {
        return now;
    }

    /** Schedules an event. Events with the same time run in the order in which they were scheduled. */
    void at(Time time, Runnable action) {
        events.add(new Event(time, scheduled++, action));
    }

    void advanceTo(Time end, long mostEvents) {
        for (long done = 0; !events.isEmpty() && !events.element().time().isAfter(end); done++) {
            if (done == mostEvents) {
                return;
            }
            Event event = events.remove();
            now = event.time();
            event.action().run();
            if (++eventsRun % EVENTS_BETWEEN_REPORTS == 0) {
                progressObserver.run();
            }
        }
        now = end;
    }
}
