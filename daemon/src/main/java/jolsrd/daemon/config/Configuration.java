package jolsrd.daemon.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.node.Authentication;
import jolsrd.core.node.InternetLinks;
import jolsrd.core.node.NetworkFilter;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Penalties;
import jolsrd.daemon.error.OperatorError;
import jolsrd.kernel.route.RouteMark;
import jolsrd.key.MeshKey;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Prefix;
import jolsrd.message.Willingness;

/** A value for every setting. It is immutable. */
public final class Configuration {
    public static final Configuration DEFAULTS = new Configuration(Map.of(), List.of());

    private final Map<Setting<?>, Object> given;

    private final List<MeshKey> keys;

    private Configuration(Map<Setting<?>, Object> given, List<MeshKey> keys) {
        this.given = given;
        this.keys = keys;
    }

    @SuppressWarnings("unchecked") // each value came from its setting's own parser
    public <T> T get(Setting<T> setting) {
        Object value = given.get(setting);
        return value == null ? setting.defaultIn(this) : (T) value;
    }

    /** Overrides a setting with "key=value", as {@code --set} does. */
    public Configuration with(String assignment) {
        int equals = assignment.indexOf('=');
        if (equals < 0) {
            throw new OperatorError("--set " + assignment + ": write it as KEY=VALUE");
        }
        return with(
                stripTomlSyntax(assignment.substring(0, equals)),
                stripTomlSyntax(assignment.substring(equals + 1)),
                "--set");
    }

    /** Strips TOML's quotes and brackets, which {@code --set} does not need but users of the file will type. */
    private static String stripTomlSyntax(String toml) {
        String text = toml.strip();
        boolean isIpv6Target = text.matches("\\[[0-9a-fA-F:.]+]:[0-9]+.*");
        return (isIpv6Target ? text : text.replaceAll("^[\\[{](.*)[]}]$", "$1")).replace("\"", "");
    }

    /** Returns a copy with one setting changed. {@code place} tells error messages where the value was written. */
    public Configuration with(String key, String text, String place) {
        return toBuilder().set(key, text, place).build();
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Collects many values. Unlike repeated calls of {@code with}, it does not copy a table for each entry added. */
    public static final class Builder {
        private final Configuration base;
        private final Map<Setting<?>, Object> values;
        private final Map<Setting<?>, Map<Object, Object>> tables = new HashMap<>();

        private Builder(Configuration base) {
            this.base = base;
            this.values = new HashMap<>(base.given);
        }

        /**
         * Sets one value. {@code place} tells error messages where the value was written. If the value is refused, the
         * builder is unchanged.
         */
        public Builder set(String key, String text, String place) {
            Setting<?> setting = SettingCatalog.tableOf(key).orElseGet(() -> SettingCatalog.named(key, place));
            try {
                Optional<String> entry = setting.entryNamedBy(key);
                if (entry.isPresent()) {
                    addEntry(setting, entry.get() + "=" + text);
                } else {
                    values.put(setting, setting.type().parse(text));
                    tables.remove(setting);
                }
            } catch (IllegalArgumentException e) {
                throw new OperatorError(
                        place + ": " + (setting.hasPlaceholders() ? key : setting.key()) + ": " + e.getMessage());
            }
            return this;
        }

        private void addEntry(Setting<?> table, String entry) {
            Map<?, ?> parsed = (Map<?, ?>) table.type().parse(entry);
            tables.computeIfAbsent(table, unused -> new TreeMap<>((Map<?, ?>) values.getOrDefault(table, Map.of())))
                    .putAll(parsed);
        }

        public Configuration build() {
            Map<Setting<?>, Object> all = new HashMap<>(values);
            tables.forEach((setting, entries) -> all.put(setting, new TreeMap<>(entries)));
            return new Configuration(all, base.keys);
        }
    }

    /** Returns a copy that also announces the given networks. */
    public Configuration withAnnouncedNetworks(List<Prefix> more) {
        return withValue(
                Settings.ANNOUNCE,
                Stream.concat(get(Settings.ANNOUNCE).stream(), more.stream()).toList());
    }

    <T> Configuration withValue(Setting<T> setting, T value) {
        Map<Setting<?>, Object> values = new HashMap<>(given);
        values.put(setting, value);
        return new Configuration(values, keys);
    }

    /** Returns a copy in which the listed settings are as in {@code other}, whether they are given there or not. */
    public Configuration withValuesFrom(Configuration other, List<Setting<?>> settings) {
        Map<Setting<?>, Object> values = new HashMap<>(given);
        settings.forEach(setting -> values.compute(setting, (unused, old) -> other.given.get(setting)));
        return new Configuration(values, keys);
    }

    /** Whether the setting was given explicitly, even if with its default value. */
    public boolean isGiven(Setting<?> setting) {
        return given.containsKey(setting);
    }

    /** Returns a copy that holds the keys from the key file, if a key file is set. */
    public Configuration withKeys() {
        return new Configuration(
                given, get(Settings.KEY_FILE).map(KeyFile::read).orElse(List.of()));
    }

    /** Returns the mesh keys that {@link #withKeys} has read. */
    public List<MeshKey> keys() {
        return keys;
    }

    /**
     * Returns the authentication parameters. A key file that has not been read, as in a simulation, counts as one key.
     */
    public Authentication authentication() {
        return get(Settings.KEY_FILE).isEmpty()
                ? Authentication.NONE
                : new Authentication(Math.max(1, keys.size()), get(Settings.KEY_REQUIRED));
    }

    /** Returns the text of a TOML file that lists every setting with its value. */
    public String toToml() {
        return toml(SettingCatalog.all().stream());
    }

    /** Returns the text of a TOML file that lists only the settings that were given explicitly. */
    public String givenToToml() {
        return toml(SettingCatalog.all().stream().filter(given::containsKey));
    }

    private String toml(Stream<Setting<?>> settings) {
        return settings.map(setting -> setting.assignmentsIn(this)).collect(Collectors.joining());
    }

    public boolean hasSameValuesAs(Configuration other) {
        return given.equals(other.given);
    }

    public List<Setting<?>> differencesFrom(Configuration other) {
        return SettingCatalog.all().stream()
                .filter(setting -> !setting.tomlIn(this).equals(setting.tomlIn(other)))
                .toList();
    }

    /** Refuses settings that make no sense together. {@code place} is where they were written. */
    public Configuration validated(String place) {
        Conflicts.first(this).ifPresent(conflict -> {
            throw new OperatorError(place + ": " + conflict);
        });
        return this;
    }

    public Parameters parameters() {
        return Parameters.RFC_3626.toBuilder()
                .helloInterval(get(Settings.HELLO_INTERVAL))
                .tcInterval(get(Settings.TC_INTERVAL))
                .willingness(new Willingness(get(Settings.WILLINGNESS)))
                .tcRedundancy(get(Settings.ADVERTISE))
                .mprCoverage(get(Settings.MPR_COVERAGE))
                .hysteresis(get(Settings.HYSTERESIS))
                .announced(Set.copyOf(get(Settings.ANNOUNCE)))
                .dialect(get(Settings.DIALECT))
                .lqAlgorithm(get(Settings.LQ_ALGORITHM))
                .metric(get(Settings.METRIC))
                .timing(get(Settings.TIMERS))
                .protocol(get(Settings.PROTOCOL))
                .relays(get(Settings.RELAYS))
                .internetLinks(new InternetLinks(get(UplinkSettings.LINKS), get(UplinkSettings.COST)))
                .authentication(authentication())
                .balancesGateways(get(UplinkSettings.BALANCE))
                .geoRole(get(SensorSettings.GEO_ROLE))
                .weakSignal(
                        get(SensorSettings.PREDICT)
                                ? OptionalInt.of(get(SensorSettings.WEAK_SIGNAL))
                                : OptionalInt.empty())
                .penalties(new Penalties(get(Settings.INTERFACE_COST), get(Settings.NEIGHBOR_COST)))
                .filter(new NetworkFilter(get(Settings.ACCEPT), get(Settings.REJECT), get(Settings.DEFAULT_ROUTE)))
                .timers(TimerSettings.ofNode(this))
                .interfaces(InterfaceSettings.parameters(this))
                .fishEye(get(TimerSettings.FISH_EYE))
                .build();
    }

    public RouteMark routeMark() {
        return new RouteMark(get(Settings.ROUTE_TABLE), get(Settings.ROUTE_PROTOCOL), get(Settings.ROUTE_METRIC));
    }

    public Optional<Address> mainAddress(Family family) {
        return get(Settings.MAIN_ADDRESS).stream()
                .filter(address -> address.family() == family)
                .findFirst();
    }
}
