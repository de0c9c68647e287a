package jolsrd.core.ext.etx;

import jolsrd.core.Cost;
import jolsrd.core.ext.delivery.Volatility;
import jolsrd.core.time.ChangeLevel;

/** A link as we have advertised it and as we find it now, and whether the difference is worth telling. */
record CostChange(LinkMeasurement then, LinkMeasurement now, Cost oldCost, Cost newCost) {
    /** A TC that is leaving anyway carries a change of this factor. Routes would follow the noise in smaller ones. */
    private static final double WORTH_PUBLISHING = 1.15;

    private static final double WORTH_A_TC = 1.4;

    /** Beyond this many transmissions a link is a last resort, however much worse it gets. */
    private static final double HOPELESS = 50;

    /** A link that takes this many more transmissions than it did is likely to be on its way out. */
    private static final double ALARMING_RISE = 1;

    boolean isWorthPublishing() {
        return !newCost.equals(oldCost)
                && (isOfPenalties()
                        || isOfGauges()
                        || isOfUsability()
                        || now.etx() == 1
                        || factor() > WORTH_PUBLISHING);
    }

    /** Bad news is major only while the link carries traffic. Good news can always wait. */
    ChangeLevel news(boolean carriesTraffic, Volatility volatility) {
        if (newCost.equals(oldCost)) {
            return ChangeLevel.NONE;
        } else if (isOfPenalties() || isOfUsability()) {
            return ChangeLevel.MAJOR;
        } else if (factor() > WORTH_A_TC && Math.min(now.etx(), then.etx()) < HOPELESS) {
            return carriesTraffic && now.etx() > then.etx() + ALARMING_RISE ? ChangeLevel.MAJOR : ChangeLevel.MINOR;
        }
        boolean hasSettled = now.etx() == 1 && volatility == Volatility.STEADY;
        return isOfGauges() || hasSettled ? ChangeLevel.MINOR : ChangeLevel.NONE;
    }

    /** Whether the link delivers more, and nothing else has changed. */
    boolean isImprovement() {
        return now.etx() < then.etx() && !isOfPenalties() && !isOfGauges() && !isOfUsability();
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

    /** Gauges damp their own values. */
    private boolean isOfGauges() {
        return now.millis() != then.millis() || now.kilobits() != then.kilobits();
    }

    private double factor() {
        return Math.max(now.etx(), then.etx()) / Math.min(now.etx(), then.etx());
    }
}
