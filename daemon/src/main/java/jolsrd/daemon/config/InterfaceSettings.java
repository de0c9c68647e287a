package jolsrd.daemon.config;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.node.InterfaceParameters;
import jolsrd.core.node.MessageKind;
import jolsrd.core.node.QualityFactors;
import jolsrd.core.node.Timers;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/** The settings in the tables {@code [interface.NAME]}. Each holds its values by the interface's name. */
public final class InterfaceSettings {
    static final SettingGroup GROUP = new SettingGroup();

    enum Mode {
        MESH,
        CABLE
    }

    /** An interface and one neighbor on it, or with no address all its other neighbors. */
    record Neighbors(String interfaceName, Optional<Address> address) implements Comparable<Neighbors> {
        private static Neighbors parse(String text) {
            String[] words = text.split(" ", 2);
            return new Neighbors(
                    ValueTypes.INTERFACE_SELECTOR.parse(words[0]),
                    words[1].equals("default") ? Optional.empty() : Optional.of(Address.parse(words[1])));
        }

        @Override
        public int compareTo(Neighbors other) {
            return toString().compareTo(other.toString());
        }

        @Override
        public String toString() {
            return interfaceName + " " + address.map(Address::toString).orElse("default");
        }
    }

    static final Setting<Map<String, List<Prefix>>> ADDRESS = declare(
            "address",
            ValueTypes.text("address or prefix", Prefix::parse).list(),
            "Which of the interface's addresses to use. A family that is not listed uses the first.");

    static final Setting<Map<String, List<Address>>> DESTINATION = declare(
            "destination",
            ValueTypes.onePerFamily(ValueTypes.text("address", Address::parse)
                    .where(address -> !address.equals(address.truncated(0)), "is no destination")),
            "Where to send OLSR packets, such as to the peer of a tunnel without broadcasts. By default"
                    + " 255.255.255.255 and ff02::6d.");

    static final Setting<Map<String, Mode>> MODE = declare(
            "mode", ValueTypes.choice(Mode.class), "With `etx-ffeth`, a clean link between two cables costs 0.1.");

    private static final String QUALITY_FACTOR_KEY = "interface.NAME.quality-factor.NEIGHBOR";

    static final Setting<Map<Neighbors, Double>> QUALITY_FACTOR = GROUP.declare(
            QUALITY_FACTOR_KEY,
            ValueTypes.entries(QUALITY_FACTOR_KEY, Neighbors::parse, ValueTypes.fraction()),
            Map.of(),
            "In the `olsrd-lq` dialect, multiplies the quality of the link from the neighbor with this address. The"
                    + " entry `default` is for all others. A product below 0.1 blocks the link.");

    static final Map<MessageKind, Setting<Map<String, Duration>>> INTERVALS =
            declareTimers("interval", ValueTypes.INTERVAL);

    static final Map<MessageKind, Setting<Map<String, Duration>>> VALIDITIES =
            declareTimers("validity", ValueTypes.VALIDITY);

    private InterfaceSettings() {}

    private static <V> Setting<Map<String, V>> declare(String option, ValueType<V> type, String description) {
        String key = "interface.NAME." + option;
        return GROUP.declare(
                key, ValueTypes.entries(key, ValueTypes.INTERFACE_SELECTOR::parse, type), Map.of(), description);
    }

    private static Map<MessageKind, Setting<Map<String, Duration>>> declareTimers(
            String timer, ValueType<Duration> type) {
        return TimerSettings.forKinds(
                kind -> declare(
                        TimerSettings.keyOf(kind, timer),
                        type,
                        "Replaces `" + TimerSettings.keyOf(kind, timer) + "` on this interface."),
                MessageKind.values());
    }

    /** Returns the settings whose entries are named by an interface alone. */
    static Stream<Setting<? extends Map<String, ?>>> byInterface() {
        return Stream.concat(Stream.of(ADDRESS, DESTINATION, MODE), timers());
    }

    static Stream<Setting<Map<String, Duration>>> timers() {
        return Stream.concat(INTERVALS.values().stream(), VALIDITIES.values().stream());
    }

    /** Returns the names of the tables. */
    static Set<String> names(Configuration settings) {
        return Stream.concat(
                        byInterface().flatMap(setting -> settings.get(setting).keySet().stream()),
                        settings.get(QUALITY_FACTOR).keySet().stream().map(Neighbors::interfaceName))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns the prefixes within which the interface's address must lie. If there are none, any address will do. */
    public static List<Prefix> allowedAddresses(Configuration settings, String name, Family family) {
        return settings.get(ADDRESS).getOrDefault(name, List.of()).stream()
                .filter(prefix -> prefix.family() == family)
                .toList();
    }

    public static Optional<Address> destination(Configuration settings, String name, Family family) {
        return settings.get(DESTINATION).getOrDefault(name, List.of()).stream()
                .filter(address -> address.family() == family)
                .findFirst();
    }

    static Map<String, InterfaceParameters> parameters(Configuration settings) {
        Map<String, Map<Optional<Address>, Double>> factors = new HashMap<>();
        settings.get(QUALITY_FACTOR)
                .forEach((neighbors, factor) -> factors.computeIfAbsent(
                                neighbors.interfaceName(), unused -> new HashMap<>())
                        .put(neighbors.address(), factor));
        return names(settings).stream().collect(Collectors.toMap(name -> name, name -> {
            Function<Setting<Map<String, Duration>>, Optional<Duration>> read =
                    setting -> Optional.ofNullable(settings.get(setting).get(name));
            return new InterfaceParameters(
                    new Timers(TimerSettings.present(INTERVALS, read), TimerSettings.present(VALIDITIES, read)),
                    settings.get(MODE).get(name) == Mode.CABLE,
                    qualityFactors(factors.getOrDefault(name, Map.of())));
        }));
    }

    private static QualityFactors qualityFactors(Map<Optional<Address>, Double> factors) {
        Map<Address, Double> byNeighbor = new HashMap<>();
        factors.forEach((address, factor) -> address.ifPresent(neighbor -> byNeighbor.put(neighbor, factor)));
        return new QualityFactors(byNeighbor, factors.getOrDefault(Optional.<Address>empty(), 1.0));
    }
}
