package jolsrd.core.node;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import jolsrd.message.Prefix;
import jolsrd.message.Willingness;

/**
 * The protocol settings that a node's operator chooses (RFC 3626 §18).
 *
 * @param mprCoverage how many MPRs should reach each two-hop neighbor (§16)
 * @param announced the networks to which this node is a gateway (§12)
 * @param weakSignal the level in dBm below which a falling signal predicts a link break, or empty to turn prediction
 *     off
 */
public record Parameters(
        Duration helloInterval,
        Duration tcInterval,
        Willingness willingness,
        TcRedundancy tcRedundancy,
        int mprCoverage,
        boolean hysteresis,
        Set<Prefix> announced,
        DialectName dialect,
        LqAlgorithm lqAlgorithm,
        Metric metric,
        Timing timing,
        Penalties penalties,
        NetworkFilter filter,
        Authentication authentication,
        Protocol protocol,
        Relays relays,
        InternetLinks internetLinks,
        GeoRole geoRole,
        OptionalInt weakSignal,
        boolean balancesGateways) {
    /** The RFC's proposed values. */
    public static final Parameters RFC_3626 = new Parameters(
            Duration.ofSeconds(2),
            Duration.ofSeconds(5),
            Willingness.DEFAULT,
            TcRedundancy.SELECTORS,
            1,
            false,
            Set.of(),
            DialectName.RFC3626,
            LqAlgorithm.ETX_FF,
            Metric.HOPS,
            Timing.FIXED,
            Penalties.NONE,
            NetworkFilter.NONE,
            Authentication.NONE,
            Protocol.OLSR,
            Relays.STANDARD,
            InternetLinks.DEFAULTS,
            GeoRole.RELAY,
            OptionalInt.empty(),
            false);

    /** What jolsrd runs with unless told otherwise. */
    public static final Parameters DEFAULTS = RFC_3626.toBuilder()
            .tcRedundancy(TcRedundancy.ALL)
            .metric(Metric.ETX)
            .timing(Timing.ADAPTIVE)
            .build();

    private static final int INTERVALS_HELD = 3;

    public Parameters {
        announced = Set.copyOf(announced);
        if (dialect == DialectName.OLSRD_LQ && metric != Metric.ETX) {
            throw new IllegalArgumentException(
                    "in the olsrd-lq dialect every node routes by ETX; another metric would make loops");
        }
    }

    public boolean advertisesAll() {
        return protocol == Protocol.OLSR && tcRedundancy == TcRedundancy.ALL;
    }

    /**
     * Returns whether routes are chosen by link cost. With break prediction that is so even for the hop-count metric,
     * because a predicted break must be able to move routes.
     */
    public boolean weighsCosts() {
        return metric != Metric.HOPS || weakSignal.isPresent();
    }

    public boolean measuresBandwidth() {
        return metric.measuresDelay() || relays.goesByBandwidth();
    }

    public Duration neighborHoldTime() {
        return helloInterval.multipliedBy(INTERVALS_HELD);
    }

    /** Returns the hold time of TCs. It also applies to MID and HNA messages, which are sent together with the TC. */
    public Duration topologyHoldTime() {
        return tcInterval.multipliedBy(INTERVALS_HELD);
    }

    /**
     * Returns a longer hold time for TCs, for a mesh with lossy links. Most flooded messages are lost on a path that
     * crosses several such links.
     */
    public Duration patientHoldTime() {
        return Collections.max(List.of(tcInterval.multipliedBy(24), Duration.ofMinutes(2)));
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
        private DialectName dialect;
        private LqAlgorithm lqAlgorithm;
        private Metric metric;
        private Timing timing;
        private Penalties penalties;
        private NetworkFilter filter;
        private Authentication authentication;
        private Protocol protocol;
        private Relays relays;
        private InternetLinks internetLinks;
        private GeoRole geoRole;
        private OptionalInt weakSignal;
        private boolean balancesGateways;

        private Builder(Parameters from) {
            helloInterval = from.helloInterval;
            tcInterval = from.tcInterval;
            willingness = from.willingness;
            tcRedundancy = from.tcRedundancy;
            mprCoverage = from.mprCoverage;
            hysteresis = from.hysteresis;
            announced = from.announced;
            dialect = from.dialect;
            lqAlgorithm = from.lqAlgorithm;
            metric = from.metric;
            timing = from.timing;
            penalties = from.penalties;
            filter = from.filter;
            authentication = from.authentication;
            protocol = from.protocol;
            relays = from.relays;
            internetLinks = from.internetLinks;
            geoRole = from.geoRole;
            weakSignal = from.weakSignal;
            balancesGateways = from.balancesGateways;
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

        public Builder dialect(DialectName value) {
            dialect = value;
            return this;
        }

        public Builder lqAlgorithm(LqAlgorithm value) {
            lqAlgorithm = value;
            return this;
        }

        public Builder metric(Metric value) {
            metric = value;
            return this;
        }

        public Builder timing(Timing value) {
            timing = value;
            return this;
        }

        public Builder penalties(Penalties value) {
            penalties = value;
            return this;
        }

        public Builder filter(NetworkFilter value) {
            filter = value;
            return this;
        }

        public Builder authentication(Authentication value) {
            authentication = value;
            return this;
        }

        public Builder protocol(Protocol value) {
            protocol = value;
            return this;
        }

        public Builder relays(Relays value) {
            relays = value;
            return this;
        }

        public Builder internetLinks(InternetLinks value) {
            internetLinks = value;
            return this;
        }

        public Builder geoRole(GeoRole value) {
            geoRole = value;
            return this;
        }

        public Builder weakSignal(OptionalInt value) {
            weakSignal = value;
            return this;
        }

        public Builder balancesGateways(boolean value) {
            balancesGateways = value;
            return this;
        }

        public Parameters build() {
            return new Parameters(
                    helloInterval,
                    tcInterval,
                    willingness,
                    tcRedundancy,
                    mprCoverage,
                    hysteresis,
                    announced,
                    dialect,
                    lqAlgorithm,
                    metric,
                    timing,
                    penalties,
                    filter,
                    authentication,
                    protocol,
                    relays,
                    internetLinks,
                    geoRole,
                    weakSignal,
                    balancesGateways);
        }
    }
}
