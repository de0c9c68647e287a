package jolsrd.daemon.config;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.daemon.error.OperatorError;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** A TOML file as a list of keys and their values, each of which knows its line. */
public final class TomlFile {
    private static final Pattern CONTROL_CHARACTER = Pattern.compile("(?!\\t|\\r?\\n)\\p{Cntrl}");

    /** {@code place} is for errors. */
    public record Entry(List<String> path, Object value, String place) {
        public String key() {
            return String.join(".", path);
        }

        public boolean isList() {
            return value instanceof TomlArray;
        }

        /** One, unless the value is a list. */
        public List<String> texts() {
            List<Object> items = value instanceof TomlArray array ? array.toList() : List.of(value);
            if (items.stream().anyMatch(item -> item instanceof TomlArray || item instanceof TomlTable)) {
                throw new OperatorError(place + ": " + key() + ": expected a list of strings");
            }
            return items.stream().map(Object::toString).toList();
        }
    }

    private final String file;
    private final TomlTable toml;

    private TomlFile(String file, TomlTable toml) {
        this.file = file;
        this.toml = toml;
    }

    /**
     * Parses the syntax.
     *
     * @param format the newest version that we read
     * @param reader reads such a file and throws what is wrong with it, so that a repair is tried before it is advised
     */
    public static TomlFile parse(String file, String text, int format, Consumer<String> reader) {
        refuseControlCharacters(file, text);
        TomlParseResult toml = attempt(text).orElseThrow(() -> beyondRecovery(file, text));
        if (toml.hasErrors()) {
            throw syntaxError(file, text, toml.errors().get(0), reader);
        }
        // Before all else, since a newer file's other keys would only bring misleading errors.
        if (toml.get("version") instanceof Long version && version > format) {
            throw new OperatorError(file + " has format version " + version + "; it needs a newer jolsrd");
        }
        return new TomlFile(file, toml);
    }

    /** In the order of their lines. */
    public List<Entry> entries() {
        return toml.keyPathSet().stream()
                .sorted(Comparator.comparingInt(path -> lineOf(toml, path)))
                .map(path -> new Entry(path, requireNonNull(toml.get(path)), file + ":" + lineOf(toml, path)))
                .toList();
    }

    /** The names of the tables within one, empty ones too, in the order of their lines. */
    public List<String> tablesIn(String outer) {
        return !(toml.get(outer) instanceof TomlTable table)
                ? List.of()
                : table.keySet().stream()
                        .filter(name -> table.isTable(List.of(name)))
                        .sorted(Comparator.comparingInt(name -> lineOf(table, List.of(name))))
                        .toList();
    }

    /** tomlj reads on after a syntax error, and may then fail on what it has made of the rest. */
    private static Optional<TomlParseResult> attempt(String text) {
        try {
            return Optional.of(Toml.parse(text, TomlParseOptions.sourceless()));
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            return Optional.empty();
        }
    }

    /** The parser has named no line, so halving finds the one at which it fails. */
    private static OperatorError beyondRecovery(String file, String text) {
        List<String> lines = text.lines().toList();
        int survives = 0;
        int fails = lines.size();
        while (fails - survives > 1) {
            int middle = (survives + fails) / 2;
            if (attempt(String.join("\n", lines.subList(0, middle)) + "\n").isPresent()) {
                survives = middle;
            } else {
                fails = middle;
            }
        }
        return new OperatorError(file + ":" + fails + ": this is not TOML; look for an unclosed { or [ here or above");
    }

    /** TOML allows them nowhere, and zeros are what a power cut leaves in a file. */
    private static void refuseControlCharacters(String file, String text) {
        Matcher found = CONTROL_CHARACTER.matcher(text);
        if (found.find()) {
            throw new OperatorError("%s:%d: control character U+%04X; is the file damaged?"
                    .formatted(file, text.substring(0, found.end()).lines().count(), (int) text.charAt(found.start())));
        }
    }

    private static int lineOf(TomlTable toml, List<String> path) {
        return requireNonNull(toml.inputPositionOf(path)).line();
    }

    private static OperatorError syntaxError(String file, String text, TomlParseError error, Consumer<String> reader) {
        int number = error.position().line();
        String line = text.lines().skip(number - 1L).findFirst().orElse("").strip();
        Matcher unquoted = Pattern.compile("([\\w.-]+) *= *([^\\[{\"'#\\s][^\"'#]*+)(#.*)?")
                .matcher(line);
        String message = String.valueOf(error.getMessage());
        if (line.matches(".*[“”‘’].*")) {
            message = "these quotes are typographic; use plain ones (\")";
        } else if (line.contains("\u00a0")) {
            message = "this line has a no-break space, as text from a web page may; type it anew";
        } else if (unquoted.matches()) {
            String repair = unquoted.group(1) + " = \""
                    + Toml.tomlEscape(unquoted.group(2).strip()) + "\"";
            String repaired = Stream.concat(text.lines().limit(number - 1L), Stream.of(repair))
                    .collect(Collectors.joining("\n"));
            if (attempt(repaired).filter(toml -> !toml.hasErrors()).isPresent()) {
                reader.accept(repaired);
                message = unquoted.group(1) + ": text needs quotes, as in " + repair;
            }
        }
        return new OperatorError(file + ":" + number + ": " + message);
    }
}
