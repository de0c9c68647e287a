package jolsrd.daemon.config;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import jolsrd.core.node.Parameters;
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
        // Quotes and brackets are not needed, but someone who knows the file will type them.
        String value = assignment
                .substring(equals + 1)
                .strip()
                .replaceAll("^\\[(.*)]$", "$1")
                .replace("\"", "");
        return with(assignment.substring(0, equals).strip(), value, "--set");
    }

    /** {@code place} is where the value was written, for errors. */
    public Configuration with(String key, String text, String place) {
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
        return Settings.all().stream()
                .map(setting -> setting.key() + " = " + setting.tomlIn(this) + "\n")
                .collect(Collectors.joining());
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
