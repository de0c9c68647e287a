package jolsrd.daemon.config;

import java.util.function.Function;

/** One key of the configuration. */
public final class Setting<T> {
    private final String key;
    private final ValueType<T> type;
    private final Function<Configuration, T> defaultValue;
    private final String description;

    /** {@code defaultValue} gives the default, which may depend on other settings. */
    Setting(String key, ValueType<T> type, Function<Configuration, T> defaultValue, String description) {
        this.key = key;
        this.type = type;
        this.defaultValue = defaultValue;
        this.description = description;
    }

    public String key() {
        return key;
    }

    ValueType<T> type() {
        return type;
    }

    String description() {
        return description;
    }

    T defaultIn(Configuration configuration) {
        return defaultValue.apply(configuration);
    }

    String tomlIn(Configuration configuration) {
        return type.print(configuration.get(this));
    }
}
