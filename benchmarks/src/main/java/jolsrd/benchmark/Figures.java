package jolsrd.benchmark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One run's samples, by row. */
record Figures(String column, Map<String, List<Double>> rows) {
    Figures(Contender contender) {
        this(contender.name(), new LinkedHashMap<>());
    }

    /** Infinity stands for "not within the limit". */
    void add(String row, double sample) {
        rows.computeIfAbsent(row, unused -> new ArrayList<>()).add(sample);
    }

    /** Markdown, with the median and the range of the samples of all runs of a column. */
    static void print(String title, List<Figures> runs) {
        List<String> columns = runs.stream().map(Figures::column).distinct().toList();
        System.out.println("\n| " + title + " | " + String.join(" | ", columns) + " |\n"
                + "| --- ".repeat(columns.size() + 1) + "|");
        for (String row : runs.get(0).rows.keySet()) {
            Stream<String> cells = columns.stream()
                    .map(column -> summary(runs.stream()
                            .filter(run -> run.column.equals(column))
                            .flatMap(run -> run.rows.getOrDefault(row, List.of()).stream())
                            .sorted()
                            .toList()));
            System.out.println("| " + row + " | " + cells.collect(Collectors.joining(" | ")) + " |");
        }
    }

    private static String summary(List<Double> sorted) {
        int count = sorted.size();
        if (count == 0) {
            return "";
        }
        String median = number((sorted.get(count / 2) + sorted.get((count - 1) / 2)) / 2);
        return count == 1
                ? median
                : median + " (" + number(sorted.get(0)) + " to " + number(sorted.get(count - 1)) + ")";
    }

    private static String number(double value) {
        return Double.isInfinite(value)
                ? "over the limit"
                : String.format(Locale.ROOT, value >= 100 ? "%.0f" : value >= 10 ? "%.1f" : "%.2f", value);
    }
}
