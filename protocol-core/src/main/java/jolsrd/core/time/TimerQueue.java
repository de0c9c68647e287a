package jolsrd.core.time;

import java.util.ArrayList;
import java.util.List;

/**
 * The timers that are set, as a binary heap with the next to fire on top. Each timer knows its own position, which the
 * JDK's priority queue does not offer. So setting a timer again needs no search and makes no garbage.
 */
final class TimerQueue {
    static final int ABSENT = -1;

    private final List<Clock.Timer> heap = new ArrayList<>();

    boolean isEmpty() {
        return heap.isEmpty();
    }

    Clock.Timer first() {
        return heap.get(0);
    }

    /** Adds a timer, or moves it to where its new time belongs. */
    void update(Clock.Timer timer) {
        if (timer.position == ABSENT) {
            timer.position = heap.size();
            heap.add(timer);
        }
        while (timer.position > 0 && timer.firesBefore(parentOf(timer))) {
            swap(timer, parentOf(timer));
        }
        while (2 * timer.position + 1 < heap.size() && earlierChildOf(timer).firesBefore(timer)) {
            swap(timer, earlierChildOf(timer));
        }
    }

    void remove(Clock.Timer timer) {
        if (timer.position == ABSENT) {
            return;
        }
        Clock.Timer last = heap.get(heap.size() - 1);
        swap(timer, last);
        heap.remove(heap.size() - 1);
        timer.position = ABSENT;
        if (last.position != ABSENT) {
            update(last);
        }
    }

    private Clock.Timer parentOf(Clock.Timer timer) {
        return heap.get((timer.position - 1) / 2);
    }

    private Clock.Timer earlierChildOf(Clock.Timer timer) {
        int left = 2 * timer.position + 1;
        return left + 1 < heap.size() && heap.get(left + 1).firesBefore(heap.get(left))
                ? heap.get(left + 1)
                : heap.get(left);
    }

    private void swap(Clock.Timer one, Clock.Timer other) {
        int position = one.position;
        one.position = other.position;
        other.position = position;
        heap.set(one.position, one);
        heap.set(other.position, other);
    }
}
