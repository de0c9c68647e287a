package jolsrd.daemon.config;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The settings that one class declares, in their order. */
final class SettingGroup {
    private final List<Setting<?>> settings = new ArrayList<>();

    <T> Setting<T> declare(String key, ValueType<T> type, T fallback, String meaning) {
        return derive(key, type, others -> fallback, meaning);
    }

    /** Declares a setting whose default depends on other settings. */
    <T> Setting<T> derive(String key, ValueType<T> type, Function<Configuration, T> fallback, String meaning) {
        Setting<T> setting = new Setting<>(key, type, fallback, meaning);
        settings.add(setting);
        return setting;
    }

    Stream<Setting<?>> settings() {
        return settings.stream();
    }
}
