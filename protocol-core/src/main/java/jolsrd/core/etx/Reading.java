package jolsrd.core.etx;

import java.util.OptionalInt;
import jolsrd.core.Cost;
import jolsrd.core.seam.LinkMetric;

/**
 * What is known of a link. Qualities are shares of packets that arrive, with 255 for all.
 *
 * @param outbound as the neighbor reports it, if it does
 */
public record Reading(int inbound, OptionalInt outbound, Cost ownPenalty, Cost peerPenalty) {
    public static final int PERFECT = 255;

    /** A plain neighbor reports nothing, so its link is taken to be as good one way as the other. */
    LinkMetric.Delivery delivery() {
        return new LinkMetric.Delivery((double) inbound / PERFECT, (double) outbound.orElse(inbound) / PERFECT);
    }

    double etx() {
        return 1 / (delivery().inbound() * delivery().outbound());
    }
}
