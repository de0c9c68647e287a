package jolsrd.core.etx;

import jolsrd.core.Cost;

/** Turns what is known of a link into its cost. */
public interface Pricing {
    Pricing HOPS = reading -> Cost.ONE_HOP;
    Pricing PENALISED_HOPS =
            reading -> WireCost.rounded(Cost.ONE_HOP.plus(reading.ownPenalty()).plus(reading.peerPenalty()));
    Pricing ETX = reading -> WireCost.rounded(Cost.ofHops(reading.transmissions()));

    /** Only the packets that arrive are timed, so a lossy link would look quick. */
    Pricing DELAY = reading -> WireCost.rounded(Cost.ofHops(reading.millis() * reading.transmissions()));

    Cost cost(Reading reading);

    /** Each further transmission of a packet takes from the bandwidth. */
    default Pricing withBandwidth() {
        return reading -> cost(reading).withKilobits(Math.max(1, (int) (reading.kilobits() / reading.transmissions())));
    }
}
