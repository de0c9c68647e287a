package jolsrd.core.ext.balance;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;

/**
 * Decides when this node may switch to a better Internet gateway, or a better path to one. If all nodes switched at
 * once, they would only overload the other gateway. A node whose gateway has failed switches without asking this class.
 */
final class GatewaySwitchDamping {
    private static final Duration SHORTEST_HOLD_TIME = Duration.ofSeconds(30);
    private static final Duration LONGEST_HOLD_TIME = Duration.ofMinutes(16);

    /** A node that has not switched for this many times its hold time begins again with the shortest. */
    private static final int HOLD_TIMES_UNTIL_RESET = 4;

    private final Clock clock;
    private final RandomGenerator random;
    private Duration holdTime = SHORTEST_HOLD_TIME;
    private Time lastSwitch = Time.EXPIRED;
    private boolean hadBetterPath;

    GatewaySwitchDamping(Clock clock, RandomGenerator random) {
        this.clock = clock;
        this.random = random;
    }

    /**
     * Called each time that {@link Balancer} compares the paths, about every 5 s. A switch requires that another path
     * was better the time before too, and that {@code holdTime} has passed since the last switch that was allowed
     * here. It then happens with probability 1/2, so that nodes do not all switch together.
     */
    boolean shouldSwitch(boolean hasBetterPath) {
        boolean switches = hasBetterPath && hadBetterPath && hasNotSwitchedFor(holdTime) && random.nextBoolean();
        hadBetterPath = hasBetterPath && !switches;
        if (switches) {
            // Switches in quick succession are an oscillation, so each one doubles the time before the next.
            holdTime = hasNotSwitchedFor(holdTime.multipliedBy(HOLD_TIMES_UNTIL_RESET))
                    ? SHORTEST_HOLD_TIME
                    : Collections.min(List.of(holdTime.multipliedBy(2), LONGEST_HOLD_TIME));
            lastSwitch = clock.now();
        }
        return switches;
    }

    private boolean hasNotSwitchedFor(Duration span) {
        return !lastSwitch.isAfter(clock.now().minus(span));
    }
}
