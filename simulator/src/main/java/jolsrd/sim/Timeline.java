package jolsrd.sim;

import java.util.PriorityQueue;
import java.util.Queue;
import jolsrd.core.time.Time;

/** The event queue and the virtual clock, which jumps from one event to the next. */
final class Timeline {
    private record Event(Time time, long sequence, Runnable action) implements Comparable<Event> {
        @Override
        public int compareTo(Event other) {
            int order = time.compareTo(other.time);
            return order != 0 ? order : Long.compare(sequence, other.sequence);
        }
    }

    private static final int EVENTS_BETWEEN_REPORTS = 256;

    private final Queue<Event> events = new PriorityQueue<>();
    private Time now = Time.ZERO;
    private long eventsScheduled;
    private long eventsRun;
    private Runnable progressObserver = () -> {};

    void observeProgress(Runnable observer) {
        progressObserver = observer;
    }

    Time now() {
        return now;
    }

    /** Schedules an event. Events with the same time run in the order in which they were scheduled. */
    void schedule(Time time, Runnable action) {
        events.add(new Event(time, eventsScheduled++, action));
    }

    void advanceTo(Time end, long maxEvents) {
        for (long done = 0; !events.isEmpty() && !events.element().time().isAfter(end); done++) {
            if (done == maxEvents) {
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
