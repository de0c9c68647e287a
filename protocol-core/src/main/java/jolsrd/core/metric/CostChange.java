package jolsrd.core.metric;

import jolsrd.core.Cost;
import jolsrd.core.delivery.Volatility;
import jolsrd.core.time.ChangeLevel;

/** Compares a link as we last advertised it with the link as we measure it now, and rates the difference. */
record CostChange(LinkMeasurement advertised, LinkMeasurement measured, Cost oldCost, Cost newCost) {
    /**
     * A change of the ETX by more than this factor is included in a TC that is being sent anyway. Smaller changes are
     * mostly noise, which routes should not follow.
     */
    private static final double FACTOR_TO_APPLY = 1.15;

    private static final double FACTOR_TO_TRIGGER_TC = 1.4;

    /** A link with a higher ETX is only a last resort, so its getting still worse is not worth a TC. */
    private static final double LAST_RESORT_ETX = 50;

    /** A link whose ETX has risen by more than this is likely to break soon. */
    private static final double MAJOR_ETX_RISE = 1;

    boolean isWorthApplying() {
        return !newCost.equals(oldCost)
                && (changesPenalties()
                        || changesDelayOrBandwidth()
                        || changesUsability()
                        || measured.etx() == 1
                        || etxFactor() > FACTOR_TO_APPLY);
    }

    /**
     * Rates the change. A change of penalties or of usability is always major. A higher ETX is major only while the
     * link carries traffic, and a lower ETX never is.
     */
    ChangeLevel level(boolean carriesTraffic, Volatility volatility) {
        if (newCost.equals(oldCost)) {
            return ChangeLevel.NONE;
        } else if (changesPenalties() || changesUsability()) {
            return ChangeLevel.MAJOR;
        } else if (etxFactor() > FACTOR_TO_TRIGGER_TC && Math.min(measured.etx(), advertised.etx()) < LAST_RESORT_ETX) {
            return carriesTraffic && measured.etx() > advertised.etx() + MAJOR_ETX_RISE
                    ? ChangeLevel.MAJOR
                    : ChangeLevel.MINOR;
        }
        boolean hasSettled = measured.etx() == 1 && volatility == Volatility.STEADY;
        return changesDelayOrBandwidth() || hasSettled ? ChangeLevel.MINOR : ChangeLevel.NONE;
    }

    /** Whether the link delivers more, and nothing else has changed. */
    boolean isImprovement() {
        return measured.etx() < advertised.etx()
                && !changesPenalties()
                && !changesDelayOrBandwidth()
                && !changesUsability();
    }

    Cost lowerCost() {
        return oldCost.orLess(newCost);
    }

    boolean changesPenalties() {
        // A cable's cost changes tenfold when it becomes clean or ceases to be, although its ETX hardly moves.
        return (measured.rating().isCable() && oldCost.isBelow(Cost.ONE_HOP) != newCost.isBelow(Cost.ONE_HOP))
                || !measured.rating().equals(advertised.rating())
                || !measured.ownPenalty().equals(advertised.ownPenalty())
                || !measured.peerPenalty().equals(advertised.peerPenalty());
    }

    private boolean changesUsability() {
        return newCost.isFinite() != oldCost.isFinite();
    }

    /**
     * Whether the delay or the bandwidth has changed. Any change counts, because link sensors damp their own values.
     */
    private boolean changesDelayOrBandwidth() {
        return measured.millis() != advertised.millis() || measured.kilobits() != advertised.kilobits();
    }

    private double etxFactor() {
        return Math.max(measured.etx(), advertised.etx()) / Math.min(measured.etx(), advertised.etx());
    }
}
