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

/** A TOML file as a list of keys and their values, each with its line number. */
public final class TomlFile {
    private static final int START_CHARACTERS = 8192;

    /** Cutting a valid file short causes far fewer. */
    private static final int MAX_ERRORS_AT_START = 100;

    private static final Pattern CONTROL_CHARACTER = Pattern.compile("(?!\\t|\\r?\\n)\\p{Cntrl}");

    /** One key and its value. {@code place} is the file's name and the line number, for error messages. */
    public record Entry(List<String> path, Object value, String place) {
        public String key() {
            return String.join(".", path);
        }

        public boolean isList() {
            return value instanceof TomlArray;
        }

        /** Returns the items of a list as text, or a single item if the value is not a list. */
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
     * @param format the newest format version that we can read
     * @param reader reads the text of such a file, and throws if anything is wrong. A repair of a syntax error is
     *     tested with this reader before it is suggested to the user.
     */
    public static TomlFile parse(String file, String text, int format, Consumer<String> reader) {
        refuseControlCharacters(file, text);
        TomlParseResult toml =
                parseStartIfFullOfErrors(text).or(() -> tryParse(text)).orElseThrow(() -> parserCrashError(file, text));
        if (toml.hasErrors()) {
            throw syntaxError(file, text, toml.errors().get(0), reader);
        }
        // Check the version first, since the other keys of a newer file would only cause misleading errors.
        if (toml.get("version") instanceof Long version && version > format) {
            throw new OperatorError(file + " has format version " + version + "; it needs a newer jolsrd");
        }
        return new TomlFile(file, toml);
    }

    /** Returns the entries in the order of their lines. */
    public List<Entry> entries() {
        return toml.keyPathSet().stream()
                .sorted(Comparator.comparingInt(path -> lineOf(toml, path)))
                .map(path -> new Entry(path, requireNonNull(toml.get(path)), file + ":" + lineOf(toml, path)))
                .toList();
    }

    /** Returns the names of the tables within {@code outer}, including empty ones, in the order of their lines. */
    public List<String> tablesIn(String outer) {
        return !(toml.get(outer) instanceof TomlTable table)
                ? List.of()
                : table.keySet().stream()
                        .filter(name -> table.isTable(List.of(name)))
                        .sorted(Comparator.comparingInt(name -> lineOf(table, List.of(name))))
                        .toList();
    }

    /**
     * Parses the text, or returns empty if the parser crashes. tomlj continues after a syntax error, and may then crash
     * on the rest of the file.
     */
    private static Optional<TomlParseResult> tryParse(String text) {
        try {
            return Optional.of(Toml.parse(text, TomlParseOptions.sourceless()));
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            return Optional.empty();
        }
    }

    /** Builds the error for a parser crash. A crash names no line, so the line is found by bisection. */
    private static OperatorError parserCrashError(String file, String text) {
        List<String> lines = text.lines().toList();
        int survives = 0;
        int fails = lines.size();
        while (fails - survives > 1) {
            int middle = (survives + fails) / 2;
            if (tryParse(String.join("\n", lines.subList(0, middle)) + "\n").isPresent()) {
                survives = middle;
            } else {
                fails = middle;
            }
        }
        return new OperatorError(file + ":" + fails + ": this is not TOML; look for an unclosed { or [ here or above");
    }

    /** Refuses control characters. TOML allows them nowhere, and a power cut can leave zero bytes in a file. */
    private static void refuseControlCharacters(String file, String text) {
        Matcher found = CONTROL_CHARACTER.matcher(text);
        if (found.find()) {
            throw new OperatorError("%s:%d: control character U+%04X; is the file damaged?"
                    .formatted(file, text.substring(0, found.end()).lines().count(), (int) text.charAt(found.start())));
        }
    }

    /**
     * Parses only the start of a long file, and returns the result if that is full of errors. The parser is slow to
     * recover from each one, so a long file that is not TOML at all would take a minute on a small board.
     */
    private static Optional<TomlParseResult> parseStartIfFullOfErrors(String text) {
        return text.length() <= START_CHARACTERS
                ? Optional.empty()
                : tryParse(text.substring(0, START_CHARACTERS))
                        .filter(start -> start.errors().size() > MAX_ERRORS_AT_START);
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
            if (tryParse(repaired).filter(toml -> !toml.hasErrors()).isPresent()) {
                reader.accept(repaired);
                message = unquoted.group(1) + ": text needs quotes, as in " + repair;
            }
        }
        return new OperatorError(file + ":" + number + ": " + message);
    }
}
