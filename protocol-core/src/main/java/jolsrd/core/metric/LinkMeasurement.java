package jolsrd.core.metric;

import java.util.OptionalInt;
import jolsrd.core.Cost;
import jolsrd.core.rfc3626.link.LinkMetric;

/**
 * The measurements of a link. A quality is the share of packets that arrive, where 255 means all.
 *
 * @param outbound the quality from us to the neighbor (NLQ), if the neighbor reports it
 * @param millis the delay in milliseconds, where that is measured
 * @param kilobits the bandwidth in kbit/s, where that is measured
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

    public LinkMeasurement plusOwnPenalty(Cost more) {
        return new LinkMeasurement(inbound, outbound, ownPenalty.plus(more), peerPenalty, millis, kilobits);
    }

    /** A standard node reports no outbound quality, so its link is taken to be equally good in both directions. */
    public LinkMetric.Delivery delivery() {
        return new LinkMetric.Delivery((double) inbound / PERFECT, (double) outbound.orElse(inbound) / PERFECT);
    }

    double etx() {
        return 1 / delivery().bothWays();
    }

    /** Returns the ETX plus the penalties of both ends, so that either end's penalty applies in both directions. */
    double transmissions() {
        return etx() + ownPenalty.hops() + peerPenalty.hops();
    }
}
