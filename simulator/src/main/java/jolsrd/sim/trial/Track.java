package jolsrd.sim.trial;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import jolsrd.sim.field.Place;

/** Where a node is at each moment. It moves in straight lines between the waypoints, and stays at the last. */
public record Track(List<Waypoint> waypoints) {
    /** A place, and the seconds after the beginning of the movement at which the node is there. */
    public record Waypoint(double seconds, Place place) {}

    /**
     * Draws a track by the random waypoint model without pauses. Each leg's speed is between half of the top speed and
     * the top speed.
     */
    static Track random(Place start, double side, double topSpeed, Duration span, RandomGenerator random) {
        Waypoint last = new Waypoint(0, start);
        List<Waypoint> waypoints = new ArrayList<>(List.of(last));
        while (topSpeed > 0 && last.seconds < span.toSeconds()) {
            Place goal = Place.random(random, side);
            double speed = random.nextDouble(topSpeed / 2, topSpeed);
            last = new Waypoint(last.seconds + last.place.distanceTo(goal) / speed, goal);
            waypoints.add(last);
        }
        return new Track(List.copyOf(waypoints));
    }

    public Place placeAt(double seconds) {
        Waypoint from = waypoints.get(0);
        for (Waypoint to : waypoints) {
            if (to.seconds > Math.max(0, seconds)) {
                double share = Math.max(0, seconds - from.seconds) / (to.seconds - from.seconds);
                return from.place.toward(to.place, share * from.place.distanceTo(to.place));
            }
            from = to;
        }
        return from.place;
    }
}
