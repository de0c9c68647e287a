package jolsrd.daemon.olsrd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.daemon.error.OperatorError;

/** Reads the syntax of OpenWrt's configuration files, which are sections of options and lists. */
final class UciFile {
    /** A word is made of quoted and bare pieces, as in a shell. The last alternative is a quote that is not closed. */
    private static final Pattern PIECE = Pattern.compile(
            "(?s)(\\n)|([ \\t\\r]++|\\\\\\n|#[^\\n]*+)|'([^']*+)'|(\")|\\\\(.)|([^ \\t\\r\\n'\"\\\\#]++)|.");

    /** {@code isList} tells "list" from "option". */
    record Entry(int line, String name, String value, boolean isList) {}

    record Section(int line, String type, String name, List<Entry> entries) {
        Optional<String> value(String option) {
            return Optional.of(entries.stream()
                            .filter(entry -> entry.name().equals(option))
                            .map(Entry::value)
                            .collect(Collectors.joining(" ")))
                    .filter(value -> !value.isBlank());
        }

        List<String> words(String option) {
            return value(option).map(UciFile::words).orElse(List.of());
        }

        boolean isOn(String option) {
            return Statement.implied(option, value(option).orElse("no")).says("yes");
        }
    }

    private final String file;
    private final String text;
    private final List<Section> sections = new ArrayList<>();
    private int line = 1;

    private UciFile(String file, String text) {
        this.file = file;
        this.text = text;
    }

    /** Whether the text is UCI. Every keyword of olsrd.conf begins with a capital letter instead. */
    static boolean matches(String text) {
        return text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .limit(1)
                .anyMatch(line -> line.matches("(config|package)\\s.*"));
    }

    /** {@code file} is the name for error messages. */
    static List<Section> parse(String file, String text) {
        UciFile parser = new UciFile(file, text + "\n");
        parser.scan();
        return parser.sections;
    }

    static List<String> words(String value) {
        return value.isBlank() ? List.of() : List.of(value.strip().split("\\s+"));
    }

    private void scan() {
        List<StringBuilder> words = new ArrayList<>();
        boolean inWord = false;
        int firstLine = line;
        Matcher piece = PIECE.matcher(text);
        for (int at = 0; piece.find(at); ) {
            int end = piece.group(4) != null ? closingQuote(piece.end()) + 1 : piece.end();
            boolean isSpace = piece.group(1) != null || piece.group(2) != null;
            if (!isSpace) {
                if (!inWord) {
                    words.add(new StringBuilder());
                }
                words.get(words.size() - 1).append(content(piece, end));
            }
            inWord = !isSpace;
            line += (int) text.substring(at, end).chars().filter(c -> c == '\n').count();
            at = end;
            if (piece.group(1) != null) {
                statement(firstLine, words.stream().map(String::valueOf).toList());
                words.clear();
                firstLine = line;
            }
        }
    }

    private String content(Matcher piece, int end) {
        if (piece.group(4) != null) {
            return text.substring(piece.end(), end - 1).replaceAll("(?s)\\\\(.)", "$1");
        }
        return Stream.of(3, 5, 6)
                .flatMap(group -> Stream.ofNullable(piece.group(group)))
                .findFirst()
                .orElseThrow(() -> error(line, "this quote is never closed"));
    }

    private int closingQuote(int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) != '"') {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        if (at >= text.length()) {
            throw error(line, "this quote is never closed");
        }
        return at;
    }

    private void statement(int at, List<String> words) {
        if (words.isEmpty() || words.get(0).equals("package")) {
            return;
        }
        String keyword = words.get(0);
        if (!keyword.matches("config|option|list") || words.size() < 2 || words.size() > 3) {
            throw error(at, "in UCI a line is 'config TYPE [NAME]', 'option NAME VALUE' or 'list NAME VALUE'");
        }
        String last = words.size() == 3 ? words.get(2) : "";
        if (keyword.equals("config")) {
            sections.add(new Section(at, words.get(1), last, new ArrayList<>()));
        } else if (sections.isEmpty()) {
            throw error(at, "in UCI an option belongs below a 'config' line");
        } else {
            List<Entry> entries = sections.get(sections.size() - 1).entries();
            if (keyword.equals("option")) {
                entries.removeIf(earlier -> earlier.name().equals(words.get(1)));
            }
            entries.add(new Entry(at, words.get(1), last, keyword.equals("list")));
        }
    }

    private OperatorError error(int at, String message) {
        return new OperatorError(file + ":" + at + ": " + message);
    }
}
