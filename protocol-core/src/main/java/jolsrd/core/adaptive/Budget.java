package jolsrd.core.adaptive;

import java.time.Duration;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;

/** Allows a burst of messages, and after that one for each {@code price} of time. */
final class Budget {
    private final Clock clock;
    private Time paidUntil;

    Budget(Clock clock) {
        this.clock = clock;
        this.paidUntil = clock.now();
    }

    void spend(Duration price) {
        paidUntil = paidUntil.orLater(clock.now()).plus(price);
    }

    /** When the debt will have fallen to {@code credit}. */
    Time affordableAt(Duration credit) {
        return paidUntil.plus(credit.negated());
    }
}
