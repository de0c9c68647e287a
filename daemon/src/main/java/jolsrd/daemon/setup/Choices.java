package jolsrd.daemon.setup;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Setting;
import org.jspecify.annotations.Nullable;

/**
 * What the operator has decided on the command line.
 *
 * @param radio the interface to take, if it is named
 * @param values the text of each setting that has an option of its own
 * @param overrides further settings, as {@code --set} takes them
 */
public record Choices(Optional<String> radio, Map<Setting<?>, String> values, List<String> overrides) {
    /** Adds the value of an option, which is null if the option is absent. */
    public Choices with(Setting<?> setting, @Nullable String text) {
        if (text == null) {
            return this;
        }
        Map<Setting<?>, String> more = new LinkedHashMap<>(values);
        more.put(setting, text);
        return new Choices(radio, more, overrides);
    }

    public boolean isEmpty() {
        return radio.isEmpty() && values.isEmpty() && overrides.isEmpty();
    }

    boolean gives(Setting<?> setting) {
        return appliedTo(Configuration.DEFAULTS).isGiven(setting);
    }

    Configuration appliedTo(Configuration settings) {
        Configuration.Builder builder = settings.toBuilder();
        values.forEach((setting, text) -> builder.set(setting.key(), text, "the options"));
        Configuration result = builder.build();
        for (String override : overrides) {
            result = result.with(override);
        }
        return result;
    }
}
