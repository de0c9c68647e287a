package jolsrd.daemon.router;

import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import jolsrd.core.time.Time;
import org.jspecify.annotations.Nullable;

/** Runs an action on the protocol thread when the boot clock reaches a deadline. The action may also run earlier. */
final class DeadlineTimer {
    /**
     * Netty's clock stands still while the host is suspended, and the boot clock does not. To notice a deadline that
     * has passed in the meantime, we check the boot clock at least this often, and at each event.
     */
    private static final Duration LONGEST_SLEEP = Duration.ofSeconds(4);

    private final EventLoop loop;
    private final Runnable action;
    private @Nullable Future<?> pending;
    private Time due = Time.NEVER;

    DeadlineTimer(EventLoop loop, Runnable action) {
        this.loop = loop;
        this.action = action;
    }

    void scheduleNoLaterThan(Time deadline, Time now) {
        Time time = deadline.orEarlier(now.plus(LONGEST_SLEEP));
        if (due.isAfter(time)) {
            cancel();
            due = time;
            pending = loop.schedule(this::fire, time.since(now).toNanos(), TimeUnit.NANOSECONDS);
        }
    }

    private void fire() {
        pending = null;
        due = Time.NEVER;
        action.run();
    }

    void cancel() {
        if (pending != null) {
            pending.cancel(false);
        }
        due = Time.NEVER;
    }
}
