package jolsrd.sim.field;

import java.time.Duration;
import java.util.random.RandomGenerator;

/** Moves by random waypoint: to a random place at a random speed, and after a pause to the next. */
final class Walker {
    /** With no floor, ever more nodes would be stuck on slow legs, and the field would come to rest. */
    private static final double SLOWEST = 0.1;

    private final Setup setup;
    private final RandomGenerator random;
    private Place place;
    private Place goal;
    private double speed;
    private Duration resting = Duration.ZERO;

    Walker(Place start, Setup setup, RandomGenerator random) {
        this.setup = setup;
        this.random = random;
        this.place = start;
        this.goal = start;
    }

    Place place() {
        return place;
    }

    void walk(Duration span) {
        if (resting.compareTo(Duration.ZERO) > 0) {
            resting = resting.minus(span);
            return;
        }
        if (place.equals(goal)) {
            goal = Place.random(random, setup.side());
            speed = setup.topSpeed() * random.nextDouble(SLOWEST, 1);
        }
        place = place.toward(goal, speed * span.toNanos() / 1e9);
        resting = place.equals(goal) ? setup.pause() : Duration.ZERO;
    }
}
