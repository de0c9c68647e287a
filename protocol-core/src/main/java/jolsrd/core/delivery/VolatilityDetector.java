package jolsrd.core.delivery;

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
    private static final double MOST_EVIDENCE_PER_LINK = 2;

    private static final double EVIDENCE_TO_RAISE = 2.2;

    /** The evidence needed while we carry no traffic. It takes three links, but waiting then loses no packets. */
    private static final double EVIDENCE_TO_RAISE_WHEN_IDLE = 4.5;

    private static final double EVIDENCE_TO_KEEP = 0.7;

    /** The logarithms of the likelihood ratios of SLOW to STEADY, and of FAST to SLOW. */
    record Evidence(double forSlow, double forFast) {
        static final Evidence NONE = new Evidence(0, 0);
    }

    private Volatility own = Volatility.STEADY;
    private Volatility reportedByNeighbors = Volatility.STEADY;
    private boolean hasTraffic;

    public Volatility current() {
        return own.compareTo(reportedByNeighbors) > 0 ? own : reportedByNeighbors;
    }

    /**
     * Whether to assume that movement may just have begun. Movement takes a while to show in the estimates, so we
     * assume this whenever we carry traffic and the links seem steady.
     */
    boolean suspectsMovement() {
        return hasTraffic && current() == Volatility.STEADY;
    }

    Volatility measuredLocally() {
        return own;
    }

    void setReportedByNeighbors(Volatility value) {
        reportedByNeighbors = value;
    }

    /** Returns what one link says for and against the faster volatilities. */
    static Evidence evidenceOf(DeliveryEstimate estimate) {
        double steady = estimate.logLikelihood(Volatility.STEADY);
        double slow = estimate.logLikelihood(Volatility.SLOW);
        double fast = estimate.logLikelihood(Volatility.FAST);
        return new Evidence(
                Math.min(MOST_EVIDENCE_PER_LINK, slow - steady), Math.min(MOST_EVIDENCE_PER_LINK, fast - slow));
    }

    /** Chooses the volatility from the sum of all links' evidence. */
    void review(Evidence total, boolean carriesTraffic) {
        hasTraffic = carriesTraffic;
        own = total.forFast() > evidenceNeededFor(Volatility.FAST)
                ? Volatility.FAST
                : total.forSlow() > evidenceNeededFor(Volatility.SLOW) ? Volatility.SLOW : Volatility.STEADY;
    }

    private double evidenceNeededFor(Volatility kind) {
        if (own.compareTo(kind) >= 0) {
            return EVIDENCE_TO_KEEP;
        }
        return hasTraffic ? EVIDENCE_TO_RAISE : EVIDENCE_TO_RAISE_WHEN_IDLE;
    }
}
