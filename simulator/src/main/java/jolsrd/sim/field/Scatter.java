package jolsrd.sim.field;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Places nodes at random in a square. */
public final class Scatter {
    private static final int MAX_DRAWS = 200;

    private Scatter() {}

    /**
     * Returns random places that form a connected mesh at the given radio range. The places are drawn again until they
     * do. If no draw is connected, the last one is returned.
     */
    public static List<Place> connected(int nodes, double side, double range, RandomGenerator random) {
        for (int draw = 1; ; draw++) {
            List<Place> places = Stream.generate(() -> Place.random(random, side))
                    .limit(nodes)
                    .toList();
            if (draw == MAX_DRAWS || IntStream.of(hopsFrom(0, places, range)).allMatch(hops -> hops >= 0)) {
                return places;
            }
        }
    }

    /** Returns the fewest radio hops from the place {@code first} to each place, or -1 for an unreachable one. */
    public static int[] hopsFrom(int first, List<Place> places, double range) {
        int[] hops = new int[places.size()];
        Arrays.fill(hops, -1);
        hops[first] = 0;
        Deque<Integer> open = new ArrayDeque<>(List.of(first));
        for (Integer at = open.poll(); at != null; at = open.poll()) {
            for (int next = 0; next < hops.length; next++) {
                if (hops[next] < 0 && places.get(at).distanceTo(places.get(next)) <= range) {
                    hops[next] = hops[at] + 1;
                    open.add(next);
                }
            }
        }
        return hops;
    }
}
