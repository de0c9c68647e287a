package jolsrd.core.time;

import java.time.Duration;

/**
 * A rate limit that counts in time. Each message adds its {@code price} to a debt, which shrinks as time passes. This
 * allows a burst of messages, and after that one message per {@code price}.
 */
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

    /** Returns the time at which the debt will have fallen to {@code credit}, the debt that the caller allows. */
    public Time affordableAt(Duration credit) {
        return paidUntil.minus(credit);
    }
}
