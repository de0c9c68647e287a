package jolsrd.benchmark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One run's samples, by row. */
record Samples(String column, Map<String, List<Double>> rows) {
    Samples(Contender contender) {
        this(contender.name(), new LinkedHashMap<>());
    }

    /** Adds a sample. Infinity means that the measured event did not happen within the time limit. */
    void add(String row, double sample) {
        rows.computeIfAbsent(row, unused -> new ArrayList<>()).add(sample);
    }

    /** Prints a Markdown table. Each cell has the median and the range of the samples from all runs of its column. */
    static void printTable(String title, List<Samples> runs) {
        List<String> columns = runs.stream().map(Samples::column).distinct().toList();
        System.out.println("\n| " + title + " | " + String.join(" | ", columns) + " |\n"
                + "| --- ".repeat(columns.size() + 1) + "|");
        for (String row : runs.get(0).rows.keySet()) {
            Stream<String> cells = columns.stream()
                    .map(column -> medianAndRange(runs.stream()
                            .filter(run -> run.column.equals(column))
                            .flatMap(run -> run.rows.getOrDefault(row, List.of()).stream())
                            .sorted()
                            .toList()));
            System.out.println("| " + row + " | " + cells.collect(Collectors.joining(" | ")) + " |");
        }
    }

    private static String medianAndRange(List<Double> sortedSamples) {
        int count = sortedSamples.size();
        if (count == 0) {
            return "";
        }
        String median = format((sortedSamples.get(count / 2) + sortedSamples.get((count - 1) / 2)) / 2);
        return count == 1
                ? median
                : median + " (" + format(sortedSamples.get(0)) + " to " + format(sortedSamples.get(count - 1)) + ")";
    }

    private static String format(double value) {
        return Double.isInfinite(value)
                ? "over the limit"
                : String.format(Locale.ROOT, value >= 100 ? "%.0f" : value >= 10 ? "%.1f" : "%.2f", value);
    }
}
