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
 * @param rating what the operator has said about the link, in olsrd's dialect
 */
public record LinkMeasurement(
        int inbound,
        OptionalInt outbound,
        Cost ownPenalty,
        Cost peerPenalty,
        double millis,
        int kilobits,
        Rating rating) {
    public static final int PERFECT = 255;

    /** The factor by which the quality that we report is multiplied, and whether the link is a cable. */
    public record Rating(double factor, boolean isCable) {
        static final Rating PLAIN = new Rating(1, false);
    }

    public LinkMeasurement(int inbound, OptionalInt outbound, Cost ownPenalty, Cost peerPenalty) {
        this(inbound, outbound, ownPenalty, peerPenalty, 1, Cost.UNMEASURED, Rating.PLAIN);
    }

    public LinkMeasurement withMillis(double value) {
        return new LinkMeasurement(inbound, outbound, ownPenalty, peerPenalty, value, kilobits, rating);
    }

    public LinkMeasurement withKilobits(int value) {
        return new LinkMeasurement(inbound, outbound, ownPenalty, peerPenalty, millis, value, rating);
    }

    public LinkMeasurement plusOwnPenalty(Cost more) {
        return new LinkMeasurement(inbound, outbound, ownPenalty.plus(more), peerPenalty, millis, kilobits, rating);
    }

    public LinkMeasurement withRating(Rating value) {
        return new LinkMeasurement(inbound, outbound, ownPenalty, peerPenalty, millis, kilobits, value);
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
