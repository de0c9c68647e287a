package jolsrd.daemon.olsrd;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.text.TextFile;

/** Collects the options that are not carried over, and writes them around the settings. */
final class Report {
    /** These limits keep the comments from making the settings file too large to be read. */
    private static final int MAX_COMMENTS = 100;

    private static final Pattern LONG_WORD = Pattern.compile("(\\S{120})\\S+");
    private static final Pattern LONG_SUBJECT = Pattern.compile("(?s)^(.{120}).+");
    private static final Pattern LONG_TEXT = Pattern.compile("(?s)^(.{300}).{4,}(.{200})$");

    private record Place(int line, String subject) {
        static Place of(Statement statement) {
            return new Place(
                    statement.line(), LONG_SUBJECT.matcher(statement.toString()).replaceFirst("$1..."));
        }

        @Override
        public String toString() {
            return line == 0 ? subject : "line " + line + ", " + subject;
        }
    }

    private record Loss(Place place, Consequence consequence) {
        String text() {
            String text = LONG_WORD.matcher(consequence.text()).replaceAll("$1...");
            return (consequence.cutsOff() ? "This cuts the node off. " : "")
                    + LONG_TEXT.matcher(text).replaceFirst("$1...$2");
        }
    }

    private final String file;
    private final Set<Loss> losses = new LinkedHashSet<>();
    private final Map<Place, String> harmless = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();

    /** {@code file} is the name of the file that is imported. */
    Report(String file) {
        this.file = file;
    }

    void loss(Statement statement, Consequence consequence) {
        losses.add(new Loss(Place.of(statement), consequence));
    }

    void loss(Statement statement, String consequence) {
        loss(statement, Consequence.of(consequence));
    }

    void harmless(Statement statement) {
        harmless(statement, "");
    }

    /** Lists a harmless omission whose reason the operator may not expect. */
    void harmless(Statement statement, String reason) {
        if (!statement.isImplied()) {
            harmless.putIfAbsent(Place.of(statement), reason);
        }
    }

    /** Adds a comment about a step that the settings need on some hosts. */
    void note(String text) {
        notes.add(text);
    }

    /** Reads a statement. If the reader refuses it, that is a loss with the given consequence. */
    <T> Optional<T> read(Statement statement, Function<Statement, T> reader, Consequence ifWrong) {
        try {
            return Optional.of(reader.apply(statement));
        } catch (IllegalArgumentException e) {
            loss(statement, ifWrong.because(String.valueOf(e.getMessage())));
            return Optional.empty();
        }
    }

    /** Returns the error for a file whose settings would be more than jolsrd reads. */
    OperatorError tooLarge() {
        return new OperatorError(file + ": its settings would be too large for a settings file; is it the right file?");
    }

    ImportResult resultWith(String settings) {
        List<Loss> sorted = losses.stream()
                .sorted(Comparator.comparing((Loss loss) -> !loss.consequence().cutsOff())
                        .thenComparingInt(loss -> loss.place().line()))
                .toList();
        sorted.forEach(loss -> harmless.remove(loss.place()));
        String before = comments(
                "Lost from olsrd's configuration:",
                sorted.stream().map(loss -> loss.place() + ": " + loss.text()).toList());
        String after = comments(
                "Left out, which does no harm:",
                harmless.entrySet().stream()
                        .sorted(Comparator.comparingInt(each -> each.getKey().line()))
                        .map(each -> each.getKey() + (each.getValue().isEmpty() ? "" : " (" + each.getValue() + ")"))
                        .toList());
        String toml = Stream.of(before, settings, comments("Before you start jolsrd:", notes), after)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("\n"));
        if (toml.getBytes(StandardCharsets.UTF_8).length > TextFile.Kind.SETTINGS.maxBytes()) {
            throw tooLarge();
        }
        return new ImportResult(
                toml,
                sorted.stream().map(this::message).toList(),
                sorted.stream().anyMatch(loss -> loss.consequence().cutsOff()));
    }

    private String message(Loss loss) {
        Place place = loss.place();
        return printable(
                file + (place.line() == 0 ? "" : ":" + place.line()) + ": " + place.subject() + ": " + loss.text());
    }

    private static String comments(String heading, List<String> lines) {
        if (lines.isEmpty()) {
            return "";
        }
        return lines.stream()
                        .limit(MAX_COMMENTS)
                        .map(line -> "#   " + printable(line) + "\n")
                        .collect(Collectors.joining("", "# " + heading + "\n", ""))
                + (lines.size() > MAX_COMMENTS ? "#   and " + (lines.size() - MAX_COMMENTS) + " more\n" : "");
    }

    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
