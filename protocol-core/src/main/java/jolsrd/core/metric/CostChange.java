package jolsrd.core.metric;

import jolsrd.core.Cost;
import jolsrd.core.delivery.Volatility;
import jolsrd.core.time.ChangeLevel;

/** Compares a link as we last advertised it with the link as we measure it now, and rates the difference. */
record CostChange(LinkMeasurement then, LinkMeasurement now, Cost oldCost, Cost newCost) {
    /**
     * A change of the ETX by more than this factor is included in a TC that is being sent anyway. Smaller changes are
     * mostly noise, which routes should not follow.
     */
    private static final double WORTH_PUBLISHING = 1.15;

    private static final double WORTH_A_TC = 1.4;

    /** A link with a higher ETX is only a last resort, so its getting still worse is not worth a TC. */
    private static final double HOPELESS = 50;

    /** A link whose ETX has risen by more than this is likely to break soon. */
    private static final double ALARMING_RISE = 1;

    boolean isWorthPublishing() {
        return !newCost.equals(oldCost)
                && (isOfPenalties()
                        || isOfSensors()
                        || isOfUsability()
                        || now.etx() == 1
                        || factor() > WORTH_PUBLISHING);
    }

    /**
     * Rates the change. A change of penalties or of usability is always major. A higher ETX is major only while the
     * link carries traffic, and a lower ETX never is.
     */
    ChangeLevel news(boolean carriesTraffic, Volatility volatility) {
        if (newCost.equals(oldCost)) {
            return ChangeLevel.NONE;
        } else if (isOfPenalties() || isOfUsability()) {
            return ChangeLevel.MAJOR;
        } else if (factor() > WORTH_A_TC && Math.min(now.etx(), then.etx()) < HOPELESS) {
            return carriesTraffic && now.etx() > then.etx() + ALARMING_RISE ? ChangeLevel.MAJOR : ChangeLevel.MINOR;
        }
        boolean hasSettled = now.etx() == 1 && volatility == Volatility.STEADY;
        return isOfSensors() || hasSettled ? ChangeLevel.MINOR : ChangeLevel.NONE;
    }

    /** Whether the link delivers more, and nothing else has changed. */
    boolean isImprovement() {
        return now.etx() < then.etx() && !isOfPenalties() && !isOfSensors() && !isOfUsability();
    }

    Cost lowerCost() {
        return oldCost.orLess(newCost);
    }

    boolean isOfPenalties() {
        return !now.ownPenalty().equals(then.ownPenalty()) || !now.peerPenalty().equals(then.peerPenalty());
    }

    private boolean isOfUsability() {
        return newCost.isFinite() != oldCost.isFinite();
    }

    /**
     * Whether the delay or the bandwidth has changed. Any change counts, because link sensors damp their own values.
     */
    private boolean isOfSensors() {
        return now.millis() != then.millis() || now.kilobits() != then.kilobits();
    }

    private double factor() {
        return Math.max(now.etx(), then.etx()) / Math.min(now.etx(), then.etx());
    }
}
