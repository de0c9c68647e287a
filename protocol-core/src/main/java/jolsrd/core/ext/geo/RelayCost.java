package jolsrd.core.ext.geo;

import java.util.Optional;
import jolsrd.message.Address;
import jolsrd.message.GeoTc;
import jolsrd.message.Position;
import jolsrd.message.Willingness;

/**
 * The cost of a relay toward one sink, in metres, as in Hassan's thesis. An unknown distance counts as zero.
 *
 * @param link the cost of the hop to the relay
 * @param remaining the expected cost from the relay to the sink
 */
record RelayCost(double link, double remaining) {
    private static final double BETA = 5;

    static RelayCost of(
            Optional<Position> selector, Optional<Position> relay, Willingness willingness, Optional<Position> sink) {
        return new RelayCost(metres(selector, relay) / (2 * willingness.value() + 1), metres(relay, sink) / BETA);
    }

    private static double metres(Optional<Position> from, Optional<Position> to) {
        return from.flatMap(here -> to.map(here::metresTo)).orElse(0.0);
    }

    double total() {
        return link + remaining;
    }

    /** Returns the TC row that extends a chain by the hop to this relay. */
    GeoTc.Row extend(GeoTc.Row chain, Address relay) {
        double soFar = chain.costSoFar() + link;
        return new GeoTc.Row(
                relay, chain.source(), chain.sink(), chain.hops() + 1, capped(soFar), capped(soFar + remaining));
    }

    private static int capped(double metres) {
        return (int) Math.min(Character.MAX_VALUE, Math.round(metres));
    }
}
