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
    private static final double MOST_EVIDENCE_PER_LINK = 2;

    private static final double EVIDENCE_TO_RAISE = 2.2;

    /** The evidence needed while we carry no traffic. It takes three links, but waiting then loses no packets. */
    private static final double EVIDENCE_TO_RAISE_WHEN_IDLE = 4.5;

    private static final double EVIDENCE_TO_KEEP = 0.7;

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

    void review(List<DeliveryEstimate> estimates, boolean carriesTraffic) {
        hasTraffic = carriesTraffic;
        own = hasEvidenceFor(Volatility.FAST, Volatility.SLOW, estimates)
                ? Volatility.FAST
                : hasEvidenceFor(Volatility.SLOW, Volatility.STEADY, estimates) ? Volatility.SLOW : Volatility.STEADY;
    }

    private boolean hasEvidenceFor(Volatility faster, Volatility slower, List<DeliveryEstimate> estimates) {
        double evidence = 0;
        for (DeliveryEstimate estimate : estimates) {
            evidence +=
                    Math.min(MOST_EVIDENCE_PER_LINK, estimate.logLikelihood(faster) - estimate.logLikelihood(slower));
        }
        return evidence
                > (own.compareTo(faster) >= 0
                        ? EVIDENCE_TO_KEEP
                        : hasTraffic ? EVIDENCE_TO_RAISE : EVIDENCE_TO_RAISE_WHEN_IDLE);
    }
}
