package jolsrd.core.delivery;

import java.util.List;

/**
 * Finds out how fast a node's links change. Each link has a filter for each {@link Volatility}. A faster volatility is
 * adopted if its filters have lately predicted arrivals and losses better than those of the next slower one.
 */
public final class VolatilityDetector {
    /**
     * The most evidence that one link may contribute, as the natural logarithm of a likelihood ratio. It is less than
     * is needed to adopt a faster volatility, because a single link can have a run of bad luck, whereas movement
     * changes several links.
     */
    private static final double MOST_OF_ONE_LINK = 2;

    private static final double TO_SPEED_UP = 2.2;

    /** The evidence needed while we carry no traffic. It takes three links, but waiting then loses no packets. */
    private static final double TO_SPEED_UP_WHEN_IDLE = 4.5;

    private static final double TO_STAY = 0.7;

    private Volatility own = Volatility.STEADY;
    private Volatility ofNeighbors = Volatility.STEADY;
    private boolean hasTraffic;

    public Volatility current() {
        return own.compareTo(ofNeighbors) > 0 ? own : ofNeighbors;
    }

    /**
     * Whether to assume that movement may just have begun. Movement takes a while to show in the estimates, so we
     * assume this whenever we carry traffic and the links seem steady.
     */
    boolean suspectsMovement() {
        return hasTraffic && current() == Volatility.STEADY;
    }

    Volatility ownFinding() {
        return own;
    }

    void neighborsFind(Volatility value) {
        ofNeighbors = value;
    }

    void review(List<DeliveryEstimate> estimates, boolean carriesTraffic) {
        hasTraffic = carriesTraffic;
        own = isShown(Volatility.FAST, Volatility.SLOW, estimates)
                ? Volatility.FAST
                : isShown(Volatility.SLOW, Volatility.STEADY, estimates) ? Volatility.SLOW : Volatility.STEADY;
    }

    private boolean isShown(Volatility faster, Volatility slower, List<DeliveryEstimate> estimates) {
        double evidence = 0;
        for (DeliveryEstimate estimate : estimates) {
            evidence += Math.min(MOST_OF_ONE_LINK, estimate.score(faster) - estimate.score(slower));
        }
        return evidence > (own.compareTo(faster) >= 0 ? TO_STAY : hasTraffic ? TO_SPEED_UP : TO_SPEED_UP_WHEN_IDLE);
    }
}
