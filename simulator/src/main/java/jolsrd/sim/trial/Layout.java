package jolsrd.sim.trial;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import jolsrd.sim.field.Place;
import jolsrd.sim.field.Scatter;

/**
 * The movement of the nodes in a trial, and the pairs of nodes that exchange traffic.
 *
 * @param calls one flow for each direction of each call
 * @param download the sender and the receiver of the download, which is used only in a scene that has one
 */
public record Layout(Scene scene, List<Track> tracks, List<Flow> calls, Flow download) {
    /**
     * The length in metres of the longest link that counts as good. A packet counts toward the result only if a path of
     * good links leads to its destination when it is sent.
     */
    public static final double GOOD_RANGE = 115;

    private static final int CALLS = 4;

    /** Packets from one node to another, by their indexes. */
    public record Flow(int source, int destination) {
        Flow reversed() {
            return new Flow(destination, source);
        }
    }

    /** The benchmark's field: 16 nodes on a square of 330 m. */
    public static Layout standard(Scene scene, long seed) {
        return random(scene, 16, 330, seed);
    }

    /**
     * Draws a layout in which good links connect all nodes at the start, and the two ends of each flow start at least
     * two thirds of the square's side apart.
     */
    public static Layout random(Scene scene, int nodes, double side, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Place> places;
        List<Flow> far;
        do {
            places = Scatter.connected(nodes, side, GOOD_RANGE, random);
            far = pairsApart(places, side * 2 / 3);
        } while (far.size() <= CALLS);
        List<Flow> calls = new ArrayList<>();
        for (int call = 0; call < CALLS; call++) {
            Flow flow = far.remove(random.nextInt(far.size()));
            Stream.of(flow, flow.reversed()).forEach(calls::add);
        }
        Flow download = far.get(random.nextInt(far.size()));
        Duration span = Scene.LEAD_IN.plus(Scene.CALLS).plusSeconds(10);
        List<Track> tracks = places.stream()
                .map(start -> Track.random(start, side, scene.topSpeed(), span, random.split()))
                .toList();
        return new Layout(scene, tracks, List.copyOf(calls), download);
    }

    private static List<Flow> pairsApart(List<Place> places, double metres) {
        List<Flow> pairs = new ArrayList<>();
        for (int one = 0; one < places.size(); one++) {
            for (int other = one + 1; other < places.size(); other++) {
                if (places.get(one).distanceTo(places.get(other)) > metres) {
                    pairs.add(new Flow(one, other));
                }
            }
        }
        return pairs;
    }

    /** Whether a perfect router could deliver a packet that is sent at this time after the beginning of the calls. */
    public boolean isDeliverable(Flow flow, Duration intoCalls) {
        double seconds = Scene.LEAD_IN.plus(intoCalls).toMillis() / 1e3;
        List<Place> places =
                tracks.stream().map(track -> track.placeAt(seconds)).toList();
        return !scene.isJammed(intoCalls) && Scatter.hopsFrom(flow.source, places, GOOD_RANGE)[flow.destination] >= 0;
    }
}
