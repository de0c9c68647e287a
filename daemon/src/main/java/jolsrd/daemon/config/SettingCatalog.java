package jolsrd.daemon.config;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.text.Spelling;

/** Every setting. A declaration feeds parsing, validation, {@code config print} and docs/settings.md. */
public final class SettingCatalog {
    private static final List<Setting<?>> ALL = Stream.of(
                    Settings.GROUP,
                    SensorSettings.GROUP,
                    RadioSettings.GROUP,
                    UplinkSettings.GROUP,
                    StatusSettings.GROUP)
            .flatMap(SettingGroup::settings)
            .toList();

    private SettingCatalog() {}

    static List<Setting<?>> all() {
        return ALL;
    }

    public static List<String> keys() {
        return ALL.stream().map(Setting::key).toList();
    }

    public static boolean knows(String key) {
        return keys().contains(key) || tableOf(key).isPresent();
    }

    /** Whether {@code reload} cannot change it. */
    public static boolean needsRestart(Setting<?> setting) {
        return List.of(
                        Settings.ADDRESS_FAMILIES,
                        Settings.PROTOCOL,
                        Settings.DIALECT,
                        Settings.LQ_ALGORITHM,
                        Settings.METRIC,
                        Settings.RELAYS,
                        Settings.TIMERS,
                        Settings.HYSTERESIS,
                        Settings.ROUTE_TABLE,
                        Settings.ROUTE_PROTOCOL,
                        Settings.ROUTE_METRIC,
                        Settings.STATE_DIRECTORY,
                        SensorSettings.PREDICT,
                        UplinkSettings.BALANCE)
                .contains(setting);
    }

    /** The table of which this key names one entry, if there is one. */
    static Optional<Setting<?>> tableOf(String key) {
        return ALL.stream()
                .filter(each -> each.type().shape() == ValueType.Shape.TABLE && key.startsWith(each.key() + "."))
                .findFirst();
    }

    /** {@code place} is where the key was written, for the error. */
    static Setting<?> named(String key, String place) {
        List<String> keys = keys();
        if (keys.contains(key)) {
            return ALL.get(keys.indexOf(key));
        }
        String nearest = Spelling.nearest(key, keys);
        String hint = key.endsWith("." + nearest) ? " It belongs above the first [table]." : "";
        throw new OperatorError(place + ": unknown setting '" + key + "'; did you mean '" + nearest + "'?" + hint);
    }
}
