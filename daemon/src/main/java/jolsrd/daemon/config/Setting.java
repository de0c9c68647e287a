package jolsrd.daemon.config;

import java.util.function.Function;

/** One key of the configuration. */
public final class Setting<T> {
    private final String key;
    private final ValueType<T> type;
    private final Function<Configuration, T> fallback;
    private final String meaning;

    /** {@code fallback} gives the default, which may depend on other settings. */
    Setting(String key, ValueType<T> type, Function<Configuration, T> fallback, String meaning) {
        this.key = key;
        this.type = type;
        this.fallback = fallback;
        this.meaning = meaning;
    }

    public String key() {
        return key;
    }

    ValueType<T> type() {
        return type;
    }

    String meaning() {
        return meaning;
    }

    T defaultIn(Configuration configuration) {
        return fallback.apply(configuration);
    }

    String tomlIn(Configuration configuration) {
        return type.print(configuration.get(this));
    }
}
