package jolsrd.sim.field;

import java.time.Duration;
import java.util.random.RandomGenerator;

/** Moves by random waypoint: to a random place at a random speed, and after a pause to the next. */
public final class Walker {
    /** With no floor, ever more nodes would be stuck on slow legs, and the field would come to rest. */
    private static final double SLOWEST = 0.1;

    private final double side;
    private final double topSpeed;
    private final Duration pause;
    private final RandomGenerator random;
    private Place place;
    private Place goal;
    private double speed;
    private Duration resting = Duration.ZERO;

    public Walker(Place start, double side, double topSpeed, Duration pause, RandomGenerator random) {
        this.side = side;
        this.topSpeed = topSpeed;
        this.pause = pause;
        this.random = random;
        this.place = start;
        this.goal = start;
    }

    public Place place() {
        return place;
    }

    public void walk(Duration span) {
        if (resting.compareTo(Duration.ZERO) > 0) {
            resting = resting.minus(span);
            return;
        }
        if (place.equals(goal)) {
            goal = Place.random(random, side);
            speed = topSpeed * random.nextDouble(SLOWEST, 1);
        }
        place = place.toward(goal, speed * span.toNanos() / 1e9);
        resting = place.equals(goal) ? pause : Duration.ZERO;
    }
}
