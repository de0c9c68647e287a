package jolsrd.daemon.config;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.text.Spelling;

/**
 * The list of all settings. Each setting's one declaration is used for parsing, validation, {@code config print} and
 * docs/settings.md.
 */
public final class SettingCatalog {
    private static final List<Setting<?>> ALL = Stream.of(
                    Settings.GROUP,
                    RouteSettings.GROUP,
                    TimerSettings.GROUP,
                    InterfaceSettings.GROUP,
                    SensorSettings.GROUP,
                    RadioSettings.GROUP,
                    UplinkSettings.GROUP,
                    InfoSettings.GROUP,
                    NameSettings.GROUP,
                    DnsSettings.GROUP,
                    MulticastSettings.GROUP,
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

    /** Whether a change of this setting needs a restart, because {@code reload} cannot apply it. */
    public static boolean needsRestart(Setting<?> setting) {
        return List.of(
                        Settings.ADDRESS_FAMILIES,
                        Settings.PORT,
                        Settings.PROTOCOL,
                        Settings.DIALECT,
                        Settings.LQ_ALGORITHM,
                        Settings.METRIC,
                        Settings.RELAYS,
                        Settings.TIMERS,
                        Settings.HYSTERESIS,
                        Settings.ROUTE_TABLE,
                        RouteSettings.DEFAULT_TABLE,
                        Settings.ROUTE_PROTOCOL,
                        Settings.ROUTE_METRIC,
                        Settings.STATE_DIRECTORY,
                        SensorSettings.PREDICT,
                        UplinkSettings.BALANCE)
                .contains(setting);
    }

    /**
     * If the key names an entry of a table-valued setting, as {@code cost.interface.wlan0} does, returns that setting.
     */
    static Optional<Setting<?>> tableOf(String key) {
        return ALL.stream().filter(each -> each.entryNamedBy(key).isPresent()).findFirst();
    }

    /**
     * Returns the setting with this key, or throws. {@code place} tells the error message where the key was written.
     */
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
