package jolsrd.core.node;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import jolsrd.message.Prefix;
import jolsrd.message.Willingness;

/**
 * What a node's operator chooses (RFC 3626 §18).
 *
 * @param mprCoverage how many MPRs should reach each two-hop neighbor (§16)
 * @param announced the networks to which this node is a gateway (§12)
 */
public record Parameters(
        Duration helloInterval,
        Duration tcInterval,
        Willingness willingness,
        TcRedundancy tcRedundancy,
        int mprCoverage,
        boolean hysteresis,
        Set<Prefix> announced) {
    /** The RFC's proposed values. */
    public static final Parameters RFC_3626 = new Parameters(
            Duration.ofSeconds(2),
            Duration.ofSeconds(5),
            Willingness.DEFAULT,
            TcRedundancy.SELECTORS,
            1,
            false,
            Set.of());

    private static final int INTERVALS_HELD = 3;

    public Parameters {
        announced = Set.copyOf(announced);
    }

    public Duration neighborHoldTime() {
        return helloInterval.multipliedBy(INTERVALS_HELD);
    }

    /** Also the hold time of MID and HNA messages, which leave together with the TC. */
    public Duration topologyHoldTime() {
        return tcInterval.multipliedBy(INTERVALS_HELD);
    }

    public Duration maxJitter() {
        return Collections.min(List.of(helloInterval, tcInterval)).dividedBy(4);
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Changes some parameters and keeps the rest. */
    public static final class Builder {
        private Duration helloInterval;
        private Duration tcInterval;
        private Willingness willingness;
        private TcRedundancy tcRedundancy;
        private int mprCoverage;
        private boolean hysteresis;
        private Set<Prefix> announced;

        private Builder(Parameters from) {
            helloInterval = from.helloInterval;
            tcInterval = from.tcInterval;
            willingness = from.willingness;
            tcRedundancy = from.tcRedundancy;
            mprCoverage = from.mprCoverage;
            hysteresis = from.hysteresis;
            announced = from.announced;
        }

        public Builder helloInterval(Duration value) {
            helloInterval = value;
            return this;
        }

        public Builder tcInterval(Duration value) {
            tcInterval = value;
            return this;
        }

        public Builder willingness(Willingness value) {
            willingness = value;
            return this;
        }

        public Builder tcRedundancy(TcRedundancy value) {
            tcRedundancy = value;
            return this;
        }

        public Builder mprCoverage(int value) {
            mprCoverage = value;
            return this;
        }

        public Builder hysteresis(boolean value) {
            hysteresis = value;
            return this;
        }

        public Builder announced(Set<Prefix> value) {
            announced = value;
            return this;
        }

        public Parameters build() {
            return new Parameters(
                    helloInterval, tcInterval, willingness, tcRedundancy, mprCoverage, hysteresis, announced);
        }
    }
}
