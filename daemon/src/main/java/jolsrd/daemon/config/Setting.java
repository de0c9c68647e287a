package jolsrd.daemon.config;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One key of the configuration. */
public final class Setting<T> {
    /** A part of a key that the operator replaces with a name, such as NAME. */
    static final String PLACEHOLDER = "[A-Z]+";

    private final String key;
    private final Pattern entryKeys;
    private final ValueType<T> type;
    private final Function<Configuration, T> defaultValue;
    private final String description;

    /** {@code defaultValue} gives the default, which may depend on other settings. */
    Setting(String key, ValueType<T> type, Function<Configuration, T> defaultValue, String description) {
        this.key = key;
        this.entryKeys = Pattern.compile(key.replace(".", "\\.").replaceAll(PLACEHOLDER, "(.+)"));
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

    /**
     * If the key names one entry of this table, returns the entry's name. An entry's key is the setting's key followed
     * by the name, as in {@code cost.interface.wlan0}, unless the setting's key has placeholders for the name's parts.
     */
    Optional<String> entryNamedBy(String entryKey) {
        if (!type.isTable()) {
            return Optional.empty();
        } else if (!hasPlaceholders()) {
            return Optional.of(entryKey)
                    .filter(each -> each.startsWith(key + "."))
                    .map(each -> each.substring(key.length() + 1));
        }
        Matcher found = entryKeys.matcher(entryKey);
        return found.matches()
                ? Optional.of(IntStream.rangeClosed(1, found.groupCount())
                        .mapToObj(found::group)
                        .collect(Collectors.joining(" ")))
                : Optional.empty();
    }

    /** Whether the key stands for many keys, as {@code interface.NAME.address} does. */
    boolean hasPlaceholders() {
        return !key.equals(key.toLowerCase(Locale.ROOT));
    }

    /** Returns the lines of a TOML file that give the setting its value. */
    String assignmentsIn(Configuration configuration) {
        return hasPlaceholders() ? tomlIn(configuration) : key + " = " + tomlIn(configuration) + "\n";
    }

    T defaultIn(Configuration configuration) {
        return defaultValue.apply(configuration);
    }

    String tomlIn(Configuration configuration) {
        return type.print(configuration.get(this));
    }
}
