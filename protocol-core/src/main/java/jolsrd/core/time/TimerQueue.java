package jolsrd.core.time;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The timers that are set, as a binary heap with the next to fire on top. Each timer knows its own position, which the
 * JDK's priority queue does not offer. So setting a timer again needs no search and makes no garbage.
 *
 * <p>A router has timers for every node of the mesh. Their times are kept in an array of their own, so that ordering
 * them does not fetch the timers from all over the memory.
 */
final class TimerQueue {
    static final int ABSENT = -1;

    private static final int INITIAL_CAPACITY = 32;

    private Clock.@Nullable Timer[] timers = new Clock.Timer[INITIAL_CAPACITY];
    private long[] dues = new long[INITIAL_CAPACITY];
    private int size;

    Time firstDue() {
        return size == 0 ? Time.NEVER : new Time(dues[0]);
    }

    boolean hasTimerDueBy(Time time) {
        return size > 0 && dues[0] <= time.nanos();
    }

    Clock.Timer first() {
        return timerAt(0);
    }

    /** Adds a timer, or moves it to where its new time belongs. */
    void update(Clock.Timer timer, long due) {
        if (timer.position == ABSENT) {
            if (size == timers.length) {
                timers = Arrays.copyOf(timers, 2 * size);
                dues = Arrays.copyOf(dues, 2 * size);
            }
            timer.position = size++;
            timers[timer.position] = timer;
        }
        dues[timer.position] = due;
        restoreOrder(timer.position);
    }

    void remove(Clock.Timer timer) {
        int position = timer.position;
        if (position == ABSENT) {
            return;
        }
        swap(position, --size);
        timers[size] = null;
        timer.position = ABSENT;
        if (position < size) {
            restoreOrder(position);
        }
    }

    private void restoreOrder(int changed) {
        int at = changed;
        while (at > 0 && firesBefore(at, (at - 1) / 2)) {
            swap(at, (at - 1) / 2);
            at = (at - 1) / 2;
        }
        while (2 * at + 1 < size) {
            int left = 2 * at + 1;
            int child = left + 1 < size && firesBefore(left + 1, left) ? left + 1 : left;
            if (!firesBefore(child, at)) {
                return;
            }
            swap(at, child);
            at = child;
        }
    }

    /** Of two timers that are due at the same time, the older fires first, so that a run can be repeated exactly. */
    private boolean firesBefore(int one, int other) {
        return dues[one] != dues[other] ? dues[one] < dues[other] : timerAt(one).isOlderThan(timerAt(other));
    }

    private void swap(int one, int other) {
        Clock.Timer timer = timerAt(one);
        long due = dues[one];
        place(timerAt(other), dues[other], one);
        place(timer, due, other);
    }

    private void place(Clock.Timer timer, long due, int position) {
        timers[position] = timer;
        dues[position] = due;
        timer.position = position;
    }

    private Clock.Timer timerAt(int position) {
        return requireNonNull(timers[position]);
    }
}
