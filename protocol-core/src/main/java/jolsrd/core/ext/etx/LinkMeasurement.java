package jolsrd.core.ext.etx;

import java.util.OptionalInt;
import jolsrd.core.Cost;
import jolsrd.core.rfc3626.link.LinkMetric;

/**
 * What is known of a link. Qualities are shares of packets that arrive, with 255 for all.
 *
 * @param outbound as the neighbor reports it, if it does
 * @param millis the delay, where that is measured
 * @param kilobits the bandwidth, where that is measured
 */
public record LinkMeasurement(
        int inbound, OptionalInt outbound, Cost ownPenalty, Cost peerPenalty, double millis, int kilobits) {
    public static final int PERFECT = 255;

    public LinkMeasurement(int inbound, OptionalInt outbound, Cost ownPenalty, Cost peerPenalty) {
        this(inbound, outbound, ownPenalty, peerPenalty, 1, Cost.UNMEASURED);
    }

    public LinkMeasurement withMillis(double value) {
        return new LinkMeasurement(inbound, outbound, ownPenalty, peerPenalty, value, kilobits);
    }

    public LinkMeasurement withKilobits(int value) {
        return new LinkMeasurement(inbound, outbound, ownPenalty, peerPenalty, millis, value);
    }

    public LinkMeasurement penalised(Cost more) {
        return new LinkMeasurement(inbound, outbound, ownPenalty.plus(more), peerPenalty, millis, kilobits);
    }

    /** A plain neighbor reports nothing, so its link is taken to be as good one way as the other. */
    public LinkMetric.Delivery delivery() {
        return new LinkMetric.Delivery((double) inbound / PERFECT, (double) outbound.orElse(inbound) / PERFECT);
    }

    double etx() {
        return 1 / delivery().bothWays();
    }

    /** With both ends' penalties, so that traffic avoids the link in both directions. */
    double transmissions() {
        return etx() + ownPenalty.hops() + peerPenalty.hops();
    }
}
