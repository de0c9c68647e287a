package jolsrd.core.node;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import jolsrd.core.time.Spans;
import jolsrd.message.Prefix;
import jolsrd.message.Willingness;

/**
 * The protocol settings that a node's operator chooses (RFC 3626 §18).
 *
 * @param mprCoverage how many MPRs should reach each two-hop neighbor (§16)
 * @param announced the networks to which this node is a gateway (§12)
 * @param weakSignal the level in dBm below which a falling signal predicts a link break, or empty to turn prediction
 *     off
 * @param timers the node's validities, and its MID and HNA intervals
 * @param interfaces the settings of single interfaces, by their names
 * @param fishEye whether most TCs travel only a few hops, in olsrd's dialect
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
        boolean balancesGateways,
        Timers timers,
        Map<String, InterfaceParameters> interfaces,
        boolean fishEye) {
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
        interfaces = Map.copyOf(interfaces);
        if (dialect == DialectName.OLSRD_LQ && metric != Metric.ETX) {
            throw new IllegalArgumentException(
                    "in the olsrd-lq dialect every node routes by ETX; another metric would make loops");
        }
    }

    /** Creates parameters in which all interfaces and all flooded messages are treated alike. */
    public Parameters(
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
        this(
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
                balancesGateways,
                Timers.NONE,
                Map.of(),
                false);
    }

    public InterfaceParameters ofInterface(String name) {
        return interfaces.getOrDefault(name, InterfaceParameters.NONE);
    }

    /** Returns the interval of a message on an interface. Unless they have their own, MID and HNA go with the TC. */
    public Duration interval(MessageKind kind, String interfaceName) {
        return configured(Timers::intervals, kind, interfaceName).orElseGet(() -> switch (kind) {
            case HELLO -> helloInterval;
            case TC -> tcInterval;
            case MID, HNA -> interval(MessageKind.TC, interfaceName);
        });
    }

    /** Returns the validity of a message on an interface, or empty if the timers are to choose it. */
    public Optional<Duration> validity(MessageKind kind, String interfaceName) {
        return configured(Timers::validities, kind, interfaceName);
    }

    private Optional<Duration> configured(
            Function<Timers, Map<MessageKind, Duration>> table, MessageKind kind, String interfaceName) {
        Duration own = table.apply(ofInterface(interfaceName).timers()).get(kind);
        return Optional.ofNullable(own != null ? own : table.apply(timers).get(kind));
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
        return holdTime(helloInterval);
    }

    /** Returns the hold time that §18.3 proposes for a message with this interval. */
    public static Duration holdTime(Duration interval) {
        return interval.multipliedBy(INTERVALS_HELD);
    }

    /** Returns the hold time of TCs. It also applies to MID and HNA messages, which are sent together with the TC. */
    public Duration topologyHoldTime() {
        return holdTime(tcInterval);
    }

    /**
     * Returns a longer hold time for TCs, for a mesh with lossy links. Most flooded messages are lost on a path that
     * crosses several such links.
     */
    public Duration patientHoldTime() {
        return patientHoldTime(tcInterval);
    }

    public static Duration patientHoldTime(Duration interval) {
        return Collections.max(List.of(interval.multipliedBy(24), Duration.ofMinutes(2)));
    }

    /**
     * Returns how long a node that has just started may need to learn the whole topology, if the other nodes have
     * timers like its own. With fish-eye, only every eighth TC of a distant node arrives.
     */
    public Duration topologyLearningTime() {
        Duration longest = Stream.concat(Stream.of(""), interfaces.keySet().stream())
                .flatMap(name -> Stream.of(MessageKind.values()).map(kind -> interval(kind, name)))
                .max(Comparator.naturalOrder())
                .orElseThrow();
        Duration fishEyeCycle =
                Collections.max(List.of(tcInterval, RFC_3626.tcInterval)).multipliedBy(8);
        return holdTime(longest).plus(fishEye ? fishEyeCycle : Duration.ZERO);
    }

    public Duration maxJitter() {
        return Spans.divide(Collections.min(List.of(helloInterval, tcInterval)), 4);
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
        private Timers timers;
        private Map<String, InterfaceParameters> interfaces;
        private boolean fishEye;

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
            timers = from.timers;
            interfaces = from.interfaces;
            fishEye = from.fishEye;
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

        public Builder timers(Timers value) {
            timers = value;
            return this;
        }

        public Builder interfaces(Map<String, InterfaceParameters> value) {
            interfaces = value;
            return this;
        }

        public Builder fishEye(boolean value) {
            fishEye = value;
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
                    balancesGateways,
                    timers,
                    interfaces,
                    fishEye);
        }
    }
}
