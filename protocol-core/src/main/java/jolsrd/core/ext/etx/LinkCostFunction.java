package jolsrd.core.ext.etx;

import jolsrd.core.Cost;

/** Turns what is known of a link into its cost. */
public interface LinkCostFunction {
    LinkCostFunction HOPS = measurement -> Cost.ONE_HOP;
    LinkCostFunction PENALISED_HOPS = measurement ->
            WireCost.rounded(Cost.ONE_HOP.plus(measurement.ownPenalty()).plus(measurement.peerPenalty()));
    LinkCostFunction ETX = measurement -> WireCost.rounded(Cost.ofHops(measurement.transmissions()));

    /** Only the packets that arrive are timed, so a lossy link would look quick. */
    LinkCostFunction DELAY =
            measurement -> WireCost.rounded(Cost.ofHops(measurement.millis() * measurement.transmissions()));

    Cost cost(LinkMeasurement measurement);

    /** Each further transmission of a packet takes from the bandwidth. */
    default LinkCostFunction withBandwidth() {
        return measurement -> cost(measurement)
                .withKilobits(Math.max(1, (int) (measurement.kilobits() / measurement.transmissions())));
    }
}
