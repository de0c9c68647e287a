package jolsrd.core.metric;

import jolsrd.core.Cost;

/** Turns what is known of a link into its cost. */
public interface LinkCostFunction {
    LinkCostFunction HOPS = measurement -> Cost.ONE_HOP;
    LinkCostFunction PENALISED_HOPS = measurement ->
            WireCost.rounded(Cost.ONE_HOP.plus(measurement.ownPenalty()).plus(measurement.peerPenalty()));
    LinkCostFunction ETX = measurement -> WireCost.rounded(Cost.ofHops(measurement.transmissions()));

    /**
     * The delay times the expected transmissions. Only packets that arrive are timed, so by its delay alone a lossy
     * link would look quick.
     */
    LinkCostFunction DELAY =
            measurement -> WireCost.rounded(Cost.ofHops(measurement.millis() * measurement.transmissions()));

    Cost cost(LinkMeasurement measurement);

    /** Adds the link's bandwidth to the cost, divided by the expected transmissions, since each of them uses it up. */
    default LinkCostFunction withBandwidth() {
        return measurement -> cost(measurement)
                .withKilobits(Math.max(1, (int) (measurement.kilobits() / measurement.transmissions())));
    }
}
