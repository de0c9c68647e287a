package jolsrd.core.etx;

import jolsrd.core.Cost;

/** Turns what is known of a link into its cost. */
public interface Pricing {
    Pricing HOPS = reading -> Cost.ONE_HOP;

    /** With both ends' penalties, so that traffic avoids the link in both directions. */
    Pricing ETX = reading -> WireCost.rounded(
            Cost.ofHops(reading.etx()).plus(reading.ownPenalty()).plus(reading.peerPenalty()));

    Cost cost(Reading reading);
}
