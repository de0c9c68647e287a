package jolsrd.daemon.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import jolsrd.daemon.error.OperatorError;

/** Changes the text of a settings file, and keeps the operator's comments and order. */
public final class SettingsEditor {
    private SettingsEditor() {}

    /**
     * Returns the text with the lines changed that differ from {@code wanted}. Returns empty if editing single lines
     * cannot do it, as when a setting is written inside a table or over several lines.
     */
    public static Optional<String> edited(String text, Configuration wanted) {
        Configuration present = ConfigurationFile.parse("the settings", text);
        List<String> lines = new ArrayList<>(text.lines().toList());
        for (Setting<?> setting : SettingCatalog.all()) {
            if (!wanted.isGiven(setting) && present.isGiven(setting)) {
                indexOf(lines, "", setting).ifPresent(index -> lines.set(index, "#" + lines.get(index)));
            } else if (wanted.isGiven(setting)
                    && !(present.isGiven(setting) && setting.tomlIn(present).equals(setting.tomlIn(wanted)))) {
                assign(lines, setting, setting.assignmentsIn(wanted).strip());
            }
        }
        String result = String.join("\n", lines) + "\n";
        try {
            return Optional.of(result)
                    .filter(each -> ConfigurationFile.parse("the settings", each)
                            .givenToToml()
                            .equals(wanted.givenToToml()));
        } catch (OperatorError noLongerToml) {
            return Optional.empty();
        }
    }

    /** Replaces the setting's line, or else its commented-out example, or else adds a line above the first table. */
    private static void assign(List<String> lines, Setting<?> setting, String assignment) {
        indexOf(lines, "", setting)
                .or(() -> indexOf(lines, "#", setting))
                .ifPresentOrElse(
                        index -> lines.set(index, assignment), () -> lines.add(linesAboveTables(lines), assignment));
    }

    private static Optional<Integer> indexOf(List<String> lines, String prefix, Setting<?> setting) {
        Pattern start = Pattern.compile("\\s*" + Pattern.quote(prefix + setting.key()) + "\\s*=");
        return IntStream.range(0, linesAboveTables(lines))
                .boxed()
                .filter(index -> start.matcher(lines.get(index)).lookingAt())
                .findFirst();
    }

    private static int linesAboveTables(List<String> lines) {
        return (int)
                lines.stream().takeWhile(line -> !line.strip().startsWith("[")).count();
    }
}
