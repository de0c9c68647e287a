package jolsrd.core.ext.delivery;

import java.util.List;

/**
 * Finds out how fast a node's links change. Each link has a filter for each {@link Volatility}. A faster kind is taken
 * to be the true one if its filters have lately foretold packets better than those of the next slower kind.
 */
public final class VolatilityDetector {
    /**
     * Evidence is a natural logarithm of a likelihood ratio. One link may give only this much, which is less than is
     * needed: a single link has runs of luck, but movement changes several.
     */
    private static final double MOST_OF_ONE_LINK = 2;

    private static final double TO_SPEED_UP = 2.2;

    /** Without traffic nothing is lost by waiting for a third link. */
    private static final double TO_SPEED_UP_WHEN_IDLE = 4.5;

    private static final double TO_STAY = 0.7;

    private Volatility own = Volatility.STEADY;
    private Volatility ofNeighbors = Volatility.STEADY;
    private boolean hasTraffic;

    public Volatility current() {
        return own.compareTo(ofNeighbors) > 0 ? own : ofNeighbors;
    }

    /** Movement takes a while to show. While we carry traffic, we reckon with its having just begun. */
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
