package jolsrd.core.time;

import java.time.Duration;

/** Says when a periodic message is due: its interval less some jitter after the last one (RFC 3626 §3.5). */
public final class Periodic {
    private final Clock clock;
    private final Duration interval;
    private final Jitter jitter;
    private final Clock.Timer timer;

    public Periodic(Clock clock, Duration interval, Jitter jitter) {
        this.clock = clock;
        this.interval = interval;
        this.jitter = jitter;
        // It only wakes the router. The message is made after all other timers, from what has not expired.
        this.timer = clock.timer(() -> {});
        timer.set(clock.in(jitter.next()));
    }

    /** True once for each period. */
    public boolean takeTurn() {
        if (timer.isSet()) {
            return false;
        }
        timer.set(clock.in(interval.minus(jitter.next())));
        return true;
    }
}
