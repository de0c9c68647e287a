package jolsrd.core.ext.balance;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;

/**
 * Decides when a client may switch to a better gateway or path. If all clients switched at once, they would only
 * overload the other gateway.
 */
final class GatewaySwitchDamping {
    private static final Duration LEAST_STAY = Duration.ofSeconds(30);
    private static final Duration LONGEST_STAY = Duration.ofMinutes(16);

    private final Clock clock;
    private final RandomGenerator random;
    private Duration stay = LEAST_STAY;
    private Time moved = Time.EXPIRED;
    private boolean hadBetterPath;

    GatewaySwitchDamping(Clock clock, RandomGenerator random) {
        this.clock = clock;
        this.random = random;
    }

    /**
     * Called at each review, with whether another path is better. A switch requires that one was better at the previous
     * review too, and that we have stayed long enough on the present path. It then happens with probability 1/2.
     */
    boolean shouldSwitch(boolean hasBetterPath) {
        boolean moves = hasBetterPath && hadBetterPath && hasStayed(stay) && random.nextBoolean();
        hadBetterPath = hasBetterPath && !moves;
        if (moves) {
            // Switches in quick succession are an oscillation, so each one doubles the time before the next.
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
