package jolsrd.core.ext.mobility;

import java.nio.ByteBuffer;
import java.util.Set;
import jolsrd.message.Address;

/** How much a node's neighborhood has changed in an interval, from 0 to 200. */
record MobilityDegree(int steps) {
    static final MobilityDegree STATIONARY = new MobilityDegree(0);

    /** The degree assumed for a node that reports none. It is the highest possible. */
    static final MobilityDegree UNKNOWN = new MobilityDegree(200);

    /**
     * The lambda of Enneya, Oudidi and Elkoutbi's paper: the weight of the neighbors that have left. Those that have
     * joined get the rest.
     */
    private static final double LEAVING_WEIGHT = 0.5;

    private static final double RELIABILITY_THRESHOLD = 0.05;

    static MobilityDegree of(Set<Address> before, Set<Address> now) {
        return new MobilityDegree((int) Math.round(UNKNOWN.steps
                * (LEAVING_WEIGHT * shareNotIn(before, now) + (1 - LEAVING_WEIGHT) * shareNotIn(now, before))));
    }

    private static double shareNotIn(Set<Address> these, Set<Address> those) {
        return (double) these.stream().filter(each -> !those.contains(each)).count() / Math.max(1, these.size());
    }

    static MobilityDegree read(ByteBuffer in) {
        return new MobilityDegree(Math.min(UNKNOWN.steps, Byte.toUnsignedInt(in.get())));
    }

    double value() {
        return (double) steps / UNKNOWN.steps;
    }

    double linkMobilityWith(MobilityDegree other) {
        return (value() + other.value()) / 2;
    }

    /**
     * Whether the link between two nodes counts as reliable: both its mobility (the mean of the two degrees) and its
     * dependence (their difference) are small.
     */
    boolean isReliableWith(MobilityDegree other) {
        return linkMobilityWith(other) < RELIABILITY_THRESHOLD
                && Math.abs(value() - other.value()) < RELIABILITY_THRESHOLD;
    }
}
