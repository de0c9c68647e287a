package jolsrd.core.time;

import java.time.Duration;
import java.util.function.Supplier;

/** Makes a message due one interval, less a random jitter, after the last one (RFC 3626 §3.5). */
public final class PeriodicSchedule implements SendSchedule {
    private final Clock clock;
    private final Supplier<Duration> interval;
    private final Supplier<Jitter> jitter;
    private final Clock.Timer timer;

    public PeriodicSchedule(Clock clock, Supplier<Duration> interval, Supplier<Jitter> jitter) {
        this.clock = clock;
        this.interval = interval;
        this.jitter = jitter;
        // The timer only wakes the router. The message is built after all other timers have run, so that it contains
        // nothing that has expired.
        this.timer = clock.timer(() -> {});
        timer.set(clock.in(jitter.get().next()));
    }

    @Override
    public boolean shouldSendNow(Supplier<ChangeLevel> pendingChange) {
        if (timer.isSet()) {
            return false;
        }
        timer.set(clock.in(interval.get().minus(jitter.get().next())));
        return true;
    }

    @Override
    public void stop() {
        timer.cancel();
    }
}
