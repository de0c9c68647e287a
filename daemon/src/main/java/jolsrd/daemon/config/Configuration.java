package jolsrd.daemon.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.Metric;
import jolsrd.core.node.NetworkFilter;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Penalties;
import jolsrd.core.node.TcRedundancy;
import jolsrd.daemon.OperatorError;
import jolsrd.kernel.route.RouteMark;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Willingness;

/** A value for every setting. It is immutable. */
public final class Configuration {
    public static final Configuration DEFAULTS = new Configuration(Map.of());

    private final Map<Setting<?>, Object> given;

    private Configuration(Map<Setting<?>, Object> given) {
        this.given = given;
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
        return with(bare(assignment.substring(0, equals)), bare(assignment.substring(equals + 1)), "--set");
    }

    /** Quotes and brackets are not needed, but someone who knows the file will type them. */
    private static String bare(String toml) {
        return toml.strip().replaceAll("^[\\[{](.*)[]}]$", "$1").replace("\"", "");
    }

    /** {@code place} is where the value was written, for errors. */
    public Configuration with(String key, String text, String place) {
        Setting<?> table = Settings.tableOf(key).orElse(null);
        if (table != null) {
            return with(
                    table.key(),
                    bare(table.tomlIn(this)) + "," + key.substring(table.key().length() + 1) + "=" + text,
                    place);
        }
        Setting<?> setting = Settings.named(key, place);
        Map<Setting<?>, Object> values = new HashMap<>(given);
        try {
            values.put(setting, setting.type().parse(text));
        } catch (IllegalArgumentException e) {
            throw new OperatorError(place + ": " + key + ": " + e.getMessage());
        }
        return new Configuration(values);
    }

    /** A file that gives these settings. */
    public String toToml() {
        return toml(Settings.all().stream());
    }

    /** The same without the settings that were left at their defaults. */
    public String givenToToml() {
        return toml(Settings.all().stream().filter(given::containsKey));
    }

    private String toml(Stream<Setting<?>> settings) {
        return settings.map(setting -> setting.key() + " = " + setting.tomlIn(this) + "\n")
                .collect(Collectors.joining());
    }

    public List<Setting<?>> differencesFrom(Configuration other) {
        return Settings.all().stream()
                .filter(setting -> !setting.tomlIn(this).equals(setting.tomlIn(other)))
                .toList();
    }

    /** Refuses settings that make no sense together. {@code place} is where they were written. */
    public Configuration validated(String place) {
        boolean etx = get(Settings.METRIC) == Metric.ETX;
        boolean olsrd = get(Settings.DIALECT) == DialectName.OLSRD_LQ;
        if (olsrd && !etx) {
            throw new OperatorError(
                    place + ": metric: in the olsrd-lq dialect every node routes by ETX, and another metric would"
                            + " make loops; set it to etx");
        }
        if (olsrd && get(Settings.ADVERTISE) != TcRedundancy.ALL) {
            throw new OperatorError(
                    place + ": advertise: in the olsrd-lq dialect a link counts only if both ends advertise it; set"
                            + " it to all");
        }
        if (!etx
                && !(get(Settings.INTERFACE_COST).isEmpty()
                        && get(Settings.NEIGHBOR_COST).isEmpty())) {
            throw new OperatorError(
                    place + ": cost: hop count has no use for costs; remove them, or set metric to etx");
        }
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
                .penalties(new Penalties(get(Settings.INTERFACE_COST), get(Settings.NEIGHBOR_COST)))
                .filter(new NetworkFilter(get(Settings.ACCEPT), get(Settings.REJECT), get(Settings.DEFAULT_ROUTE)))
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
