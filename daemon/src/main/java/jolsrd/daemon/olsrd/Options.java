package jolsrd.daemon.olsrd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The statements of one scope that have no verdict yet. Each translator takes out those that it knows, so that whatever
 * remains at the end can be reported and nothing is passed over in silence.
 */
final class Options {
    private final Map<String, List<Statement>> byKeyword;
    private final boolean firstWins;
    private final Report report;

    private Options(List<Statement> statements, Comparator<String> keywords, boolean firstWins, Report report) {
        this.byKeyword = statements.stream()
                .collect(Collectors.groupingBy(Statement::keyword, () -> new TreeMap<>(keywords), Collectors.toList()));
        this.firstWins = firstWins;
        this.report = report;
    }

    /** Of an option that is given twice, olsrd uses the last value. */
    static Options of(List<Statement> statements, Report report) {
        return new Options(statements, Comparator.naturalOrder(), false, report);
    }

    /** olsrd hands a plugin its parameters from last to first, so the first value stays. Their case is ignored. */
    static Options ofPlugin(List<Statement> parameters, Report report) {
        return new Options(parameters, String.CASE_INSENSITIVE_ORDER, true, report);
    }

    /** Takes every statement with the keyword, in the file's order. */
    List<Statement> takeAll(String keyword) {
        List<Statement> found = byKeyword.remove(keyword);
        return found == null ? List.of() : found;
    }

    /** Takes the statement that counts among those with the keyword. */
    Optional<Statement> take(String keyword) {
        List<Statement> found = new ArrayList<>(takeAll(keyword));
        if (found.isEmpty()) {
            return Optional.empty();
        }
        Statement used = found.remove(firstWins ? 0 : found.size() - 1);
        found.forEach(other -> report.harmless(other, "olsrd uses line " + used.line() + " instead"));
        return Optional.of(used);
    }

    /** Takes an option and reads it. olsrd's default applies if it is missing, or if it is wrong, which is a loss. */
    <T> Option<T> take(String keyword, String olsrdDefault, Function<Statement, T> reader) {
        return take(keyword, olsrdDefault, reader, Consequence.of("olsrd's default, " + olsrdDefault + ", applies."));
    }

    <T> Option<T> take(String keyword, String olsrdDefault, Function<Statement, T> reader, Consequence ifWrong) {
        Statement implied = Statement.implied(keyword, olsrdDefault);
        return take(keyword)
                .flatMap(given -> report.read(given, reader, ifWrong).map(value -> new Option<>(given, value)))
                .orElseGet(() -> new Option<>(implied, reader.apply(implied)));
    }

    /** Takes an option that we lack. It is harmless if it has the given value, and otherwise a loss. */
    void dropUnless(String keyword, String harmlessValue, String consequence) {
        take(keyword).ifPresent(given -> {
            if (given.says(harmlessValue)) {
                report.harmless(given);
            } else {
                report.loss(given, consequence);
            }
        });
    }

    /** Takes options that are harmless to drop whatever they say. */
    void ignore(String... keywords) {
        Stream.of(keywords).flatMap(keyword -> takeAll(keyword).stream()).forEach(report::harmless);
    }

    /** Reports every statement that nobody has taken as a loss. */
    void reportUnknown() {
        byKeyword.values().stream().flatMap(List::stream).forEach(each -> report.loss(each, Consequence.UNKNOWN));
        byKeyword.clear();
    }
}
