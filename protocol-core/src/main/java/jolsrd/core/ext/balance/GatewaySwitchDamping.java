package jolsrd.core.ext.balance;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;

/** When a client may follow a better offer. Clients that all took it at once would only move the crowd. */
final class GatewaySwitchDamping {
    private static final Duration LEAST_STAY = Duration.ofSeconds(30);
    private static final Duration LONGEST_STAY = Duration.ofMinutes(16);

    private final Clock clock;
    private final RandomGenerator random;
    private Duration stay = LEAST_STAY;
    private Time moved = Time.EXPIRED;
    private boolean temptedBefore;

    GatewaySwitchDamping(Clock clock, RandomGenerator random) {
        this.clock = clock;
        this.random = random;
    }

    /** Asked at each review. The offer must have stood at the last one too, and then a coin decides. */
    boolean shouldSwitch(boolean tempted) {
        boolean moves = tempted && temptedBefore && hasStayed(stay) && random.nextBoolean();
        temptedBefore = tempted && !moves;
        if (moves) {
            // Moves in quick succession are a swing, so each doubles the stay.
            stay = hasStayed(stay.multipliedBy(4))
                    ? LEAST_STAY
                    : Collections.min(List.of(stay.multipliedBy(2), LONGEST_STAY));
            moved = clock.now();
        }
        return moves;
    }

    private boolean hasStayed(Duration span) {
        return !moved.isAfter(clock.now().minus(span));
    }
}
