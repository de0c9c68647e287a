package jolsrd.sim.field;

import java.util.Optional;
import java.util.random.RandomGenerator;
import jolsrd.core.Input;
import jolsrd.core.Measurement;
import jolsrd.message.Position;

/** A point in a field, in metres. */
public record Place(double x, double y) {
    public static Place random(RandomGenerator random, double side) {
        return new Place(random.nextDouble(side), random.nextDouble(side));
    }

    public double distanceTo(Place other) {
        return Math.hypot(x - other.x, y - other.y);
    }

    /** Returns the input that tells a router that it is at this place. */
    public Input.PositionRead reading() {
        return new Input.PositionRead(Optional.of(Position.ofMetres(x, y)), Measurement.Source.SIMULATOR);
    }

    /**
     * Returns the place that is this many metres nearer to the goal, or the goal itself if it is within that distance.
     */
    public Place toward(Place goal, double metres) {
        double share = metres / distanceTo(goal);
        return share >= 1 ? goal : new Place(x + share * (goal.x - x), y + share * (goal.y - y));
    }
}
