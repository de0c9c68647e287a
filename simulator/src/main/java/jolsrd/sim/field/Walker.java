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
    private static final double MIN_SPEED_SHARE = 0.1;

    private final double side;
    private final double topSpeed;
    private final Duration pause;
    private final RandomGenerator random;
    private Place place;
    private Place waypoint;
    private double speed;
    private Duration pauseLeft = Duration.ZERO;

    public Walker(Place start, double side, double topSpeed, Duration pause, RandomGenerator random) {
        this.side = side;
        this.topSpeed = topSpeed;
        this.pause = pause;
        this.random = random;
        this.place = start;
        this.waypoint = start;
    }

    public Place place() {
        return place;
    }

    public void walk(Duration span) {
        if (pauseLeft.compareTo(Duration.ZERO) > 0) {
            pauseLeft = pauseLeft.minus(span);
            return;
        }
        if (place.equals(waypoint)) {
            waypoint = Place.random(random, side);
            speed = topSpeed * random.nextDouble(MIN_SPEED_SHARE, 1);
        }
        place = place.toward(waypoint, speed * span.toNanos() / 1e9);
        pauseLeft = place.equals(waypoint) ? pause : Duration.ZERO;
    }
}
