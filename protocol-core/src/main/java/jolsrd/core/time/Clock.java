package jolsrd.core.time;

import java.time.Duration;
import java.util.TreeSet;

/** The current time, and the timers that wait for a later one. */
public final class Clock {
    private final TreeSet<Timer> waiting = new TreeSet<>(Clock::inOrderOfFiring);
    private Time now;
    private long timersMade;

    /** An action that runs once for each time it is set. */
    public final class Timer {
        private final long rank = timersMade++;
        private final Runnable action;
        private Time due = Time.NEVER;

        private Timer(Runnable action) {
            this.action = action;
        }

        /** Replaces any earlier setting. */
        public void set(Time time) {
            if (isSet()) {
                waiting.remove(this);
            }
            due = time;
            if (isSet()) {
                waiting.add(this);
            }
        }

        public void setIfEarlier(Time time) {
            if (due.isAfter(time)) {
                set(time);
            }
        }

        public void cancel() {
            set(Time.NEVER);
        }

        public boolean isSet() {
            return Time.NEVER.isAfter(due);
        }

        public Time due() {
            return due;
        }
    }

    public Clock(Time now) {
        this.now = now;
    }

    // Ties go by age, so that a run can be repeated exactly.
    private static int inOrderOfFiring(Timer one, Timer other) {
        int order = one.due.compareTo(other.due);
        return order != 0 ? order : Long.compare(one.rank, other.rank);
    }

    public Timer timer(Runnable action) {
        return new Timer(action);
    }

    public Time now() {
        return now;
    }

    public Time in(Duration span) {
        return now.plus(span);
    }

    public boolean hasReached(Time time) {
        return !time.isAfter(now);
    }

    /** Runs what has fallen due. Actions see the new time, so after a long sleep a periodic one runs only once. */
    public void advanceTo(Time time) {
        now = now.orLater(time);
        while (hasReached(nextDeadline())) {
            Timer timer = waiting.first();
            timer.cancel();
            timer.action.run();
        }
    }

    public Time nextDeadline() {
        return waiting.isEmpty() ? Time.NEVER : waiting.first().due;
    }
}
