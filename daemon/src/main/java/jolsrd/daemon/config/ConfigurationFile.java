package jolsrd.daemon.config;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jolsrd.daemon.OperatorError;
import jolsrd.daemon.text.TextFile;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Reads the TOML file. */
public final class ConfigurationFile {
    public static final Path DEFAULT = Path.of("/etc/jolsrd/jolsrd.toml");

    private ConfigurationFile() {}

    public static Configuration read(Path file) {
        return parse(file.toString(), TextFile.read(file));
    }

    /** {@code file} names it in errors. */
    public static Configuration parse(String file, String text) {
        TomlParseResult toml = Toml.parse(text);
        if (toml.hasErrors()) {
            throw syntaxError(file, text, toml.errors().get(0));
        }
        // Before all else, since a newer file's other keys would only bring misleading errors.
        if (toml.get(Settings.VERSION.key()) instanceof Long version && version > Settings.FORMAT) {
            throw new OperatorError(file + " has format version " + version + "; it needs a newer jolsrd");
        }
        Configuration configuration = Configuration.DEFAULTS;
        for (List<String> path : toml.keyPathSet().stream()
                .sorted(Comparator.comparingInt(each -> lineOf(toml, each)))
                .toList()) {
            String key = String.join(".", path);
            String place = file + ":" + lineOf(toml, path);
            configuration = configuration.with(
                    key,
                    asText(
                            requireNonNull(toml.get(path)),
                            Settings.tableOf(key).orElseGet(() -> Settings.named(key, place)),
                            place),
                    place);
        }
        return configuration;
    }

    private static int lineOf(TomlTable toml, List<String> path) {
        return requireNonNull(toml.inputPositionOf(path)).line();
    }

    private static String asText(Object value, Setting<?> setting, String place) {
        if (!(value instanceof TomlArray array)) {
            return value.toString();
        }
        boolean isList = setting.type().shape() == ValueType.Shape.LIST;
        List<Object> items = array.toList();
        if (!isList || items.stream().anyMatch(item -> item instanceof TomlArray || item instanceof TomlTable)) {
            throw new OperatorError(place + ": " + setting.key() + ": expected "
                    + (isList ? "a list of strings" : "one value, not a list"));
        }
        return items.stream().map(Object::toString).collect(Collectors.joining(","));
    }

    private static OperatorError syntaxError(String file, String text, TomlParseError error) {
        int number = error.position().line();
        String line = text.lines().skip(number - 1L).findFirst().orElse("").strip();
        Matcher unquoted = Pattern.compile("([\\w.-]+) *= *([^\\[\"'#\\s][^\"'#]*?) *(#.*)?")
                .matcher(line);
        String message = String.valueOf(error.getMessage());
        if (line.matches(".*[“”‘’].*")) {
            message = "these quotes are typographic; use plain ones (\")";
        } else if (unquoted.matches() && !message.contains("previously defined")) {
            message = unquoted.group(1) + ": text needs quotes, as in " + unquoted.group(1) + " = \""
                    + unquoted.group(2) + "\"";
        }
        return new OperatorError(file + ":" + number + ": " + message);
    }
}
