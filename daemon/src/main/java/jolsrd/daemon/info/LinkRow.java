package jolsrd.daemon.info;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import jolsrd.core.Cost;
import jolsrd.core.LocalInterface;
import jolsrd.core.RouterState.LinkEntry;
import jolsrd.core.RouterState.SensingEntry;

/**
 * One of our links in olsrd's terms.
 *
 * @param sensing is empty for ERBOR's links
 * @param qualityFactor the operator's factor for the link, which olsrd includes in the LQ that it shows
 */
record LinkRow(LocalInterface local, LinkEntry link, Optional<SensingEntry> sensing, double qualityFactor) {
    /** Qualities are sent in steps of one part in this many. */
    private static final int PERFECT = 255;

    boolean isSymmetric() {
        return link.status() == LinkEntry.Status.SYMMETRIC;
    }

    String status() {
        return switch (link.status()) {
            case SYMMETRIC -> "SYMMETRIC";
            case ASYMMETRIC, FILTERED -> "ASYMMETRIC";
            case PENDING -> "HIDE";
            case LOST -> "LOST";
        };
    }

    double lq() {
        return Math.floor(Math.round(link.inbound() * PERFECT) * qualityFactor) / PERFECT;
    }

    /** If a neighbor that hears us reports no quality, the link counts as equally good in both directions. */
    double nlq() {
        if (link.status() == LinkEntry.Status.ASYMMETRIC) {
            return 0;
        }
        return Double.isNaN(link.outbound()) ? lq() : link.outbound();
    }

    Cost cost() {
        return isSymmetric() ? link.cost() : Cost.INFINITE;
    }

    double hysteresis() {
        return sensing.map(each -> each.hysteresis().orElse(0)).orElse(0.0);
    }

    /** Returns a time of link sensing, or zero if there is none. */
    Duration time(Function<SensingEntry, Duration> which) {
        return sensing.map(which).orElse(Duration.ZERO);
    }

    /** Returns the time until the neighbor's next packet is overdue, which is after one and a half intervals. */
    Duration untilLoss() {
        Duration left =
                time(each -> each.helloInterval().multipliedBy(3).dividedBy(2).minus(each.silentFor()));
        return left.isNegative() ? Duration.ZERO : left;
    }
}
