package jolsrd.core.time;

import java.time.Duration;

/** Allows a burst of messages, and after that one for each {@code price} of time. */
public final class TokenBucket {
    private final Clock clock;
    private Time paidUntil;

    public TokenBucket(Clock clock) {
        this.clock = clock;
        this.paidUntil = clock.now();
    }

    public void spend(Duration price) {
        paidUntil = paidUntil.orLater(clock.now()).plus(price);
    }

    /** When the debt will have fallen to {@code credit}. */
    public Time affordableAt(Duration credit) {
        return paidUntil.minus(credit);
    }
}
