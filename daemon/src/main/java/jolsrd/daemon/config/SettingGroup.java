package jolsrd.daemon.config;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The settings that one class declares, in their order. */
final class SettingGroup {
    private final List<Setting<?>> settings = new ArrayList<>();

    <T> Setting<T> declare(String key, ValueType<T> type, T defaultValue, String description) {
        return declareWithDerivedDefault(key, type, others -> defaultValue, description);
    }

    /** Declares a setting whose default depends on other settings. */
    <T> Setting<T> declareWithDerivedDefault(
            String key, ValueType<T> type, Function<Configuration, T> defaultValue, String description) {
        Setting<T> setting = new Setting<>(key, type, defaultValue, description);
        settings.add(setting);
        return setting;
    }

    Stream<Setting<?>> settings() {
        return settings.stream();
    }
}
