package jolsrd.core.time;

import java.time.Duration;

/** The current time, and the timers that wait for a later one. */
public final class Clock {
    private final TimerQueue pending = new TimerQueue();
    private Time now;
    private long timersCreated;

    /** An action that runs once for each time it is set. */
    public final class Timer {
        private final long creationOrder = timersCreated++;
        private final Runnable action;
        private long due = Time.NEVER.nanos();
        int position = TimerQueue.ABSENT;

        private Timer(Runnable action) {
            this.action = action;
        }

        /** Replaces any earlier setting. */
        public void set(Time time) {
            due = time.nanos();
            if (isSet()) {
                pending.update(this, due);
            } else {
                pending.remove(this);
            }
        }

        public void setIfEarlier(Time time) {
            if (due > time.nanos()) {
                set(time);
            }
        }

        public void cancel() {
            set(Time.NEVER);
        }

        public boolean isSet() {
            return due != Time.NEVER.nanos();
        }

        public Time due() {
            return new Time(due);
        }

        boolean isOlderThan(Timer other) {
            return creationOrder < other.creationOrder;
        }
    }

    public Clock(Time now) {
        this.now = now;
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

    /**
     * Advances the clock and runs the timers that have become due. Their actions see the new time, so after a long
     * suspend a periodic action runs only once.
     */
    public void advanceTo(Time time) {
        now = now.orLater(time);
        while (pending.hasTimerDueBy(now)) {
            Timer timer = pending.first();
            timer.cancel();
            timer.action.run();
        }
    }

    public Time nextDeadline() {
        return pending.firstDue();
    }
}
