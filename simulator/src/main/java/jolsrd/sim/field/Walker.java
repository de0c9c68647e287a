package jolsrd.sim.field;

import java.time.Duration;
import java.util.random.RandomGenerator;

/**
 * The position of a node that moves by the random waypoint model. The node goes to a random place in the square at a
 * random speed, pauses there, and then chooses the next place.
 */
public final class Walker {
    /**
     * The lowest speed, as a share of the top speed. Without a lower limit, more and more nodes would be on very slow
     * legs, and movement would die down over time.
     */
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
