package jolsrd.benchmark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import jolsrd.sim.trial.Scene;

/** The means of the valid radio runs as a Markdown table, with a row for each scene and contender. */
final class RadioTable {
    private static final String REFERENCE = "olsrd";

    private final List<RadioResult> results;

    private RadioTable(List<RadioResult> results) {
        this.results = results;
    }

    static String of(List<RadioResult> all) {
        RadioTable table =
                new RadioTable(all.stream().filter(RadioResult::isValid).toList());
        StringBuilder text = new StringBuilder("""

                | Scene | Daemon | Runs | Lost (%) | Airtime (ms/s) | Share of olsrd's \
                | Busiest 2 s, as a multiple of olsrd's | Download (kbit/s) |
                | --- | --- | --- | --- | --- | --- | --- | --- |
                """);
        for (Scene scene : Scene.values()) {
            table.results.stream()
                    .filter(result -> result.scene() == scene)
                    .map(RadioResult::contender)
                    .distinct()
                    .forEach(contender -> text.append(table.row(contender, scene)));
        }
        text.append(table.positionTable());
        int invalid = all.size() - table.results.size();
        return text + (invalid == 0 ? "" : "\nLeft out as invalid: " + invalid + " of " + all.size() + " runs.\n");
    }

    /** Returns a second table for the runs with multicast, or nothing if there were none. */
    private String positionTable() {
        Map<String, List<PositionResult>> rows = new LinkedHashMap<>();
        for (RadioResult run : results) {
            String label = run.scene().name().toLowerCase(Locale.ROOT) + " | " + run.contender();
            run.positions()
                    .ifPresent(each -> rows.computeIfAbsent(label, unused -> new ArrayList<>())
                            .add(each));
        }
        StringBuilder text = new StringBuilder("""

                | Scene | Daemon | Positions arrived (%) | Duplicates | Frames for each | Their airtime (ms/s) |
                | --- | --- | --- | --- | --- | --- |
                """);
        rows.forEach((label, runs) -> text.append(String.join(
                " | ",
                "| " + label,
                format(
                        "%.1f",
                        runs.stream()
                                .mapToDouble(PositionResult::percentArrived)
                                .average()),
                "" + runs.stream().mapToLong(PositionResult::duplicates).sum(),
                format("%.1f", runs.stream().mapToDouble(PositionResult::frames).average()),
                format(
                                "%.0f",
                                runs.stream()
                                        .mapToDouble(PositionResult::airtime)
                                        .average()) + " |\n")));
        return rows.isEmpty() ? "" : text.toString();
    }

    private String row(String contender, Scene scene) {
        return String.join(
                " | ",
                "| " + scene.name().toLowerCase(Locale.ROOT),
                contender,
                "" + runs(contender, scene).count(),
                format("%.2f", mean(contender, scene, RadioResult::percentLost)),
                format("%.1f", mean(contender, scene, RadioResult::airtime)),
                format("%.2f", airtimeShare(contender, scene)),
                format("%.2f", worstPeakRatio(contender, scene)),
                (scene == Scene.BUSY ? format("%.0f", mean(contender, scene, RadioResult::downloadKilobits)) : "")
                        + " |\n");
    }

    private OptionalDouble airtimeShare(String contender, Scene scene) {
        double ours = mean(contender, scene, RadioResult::airtime).orElseThrow();
        return mean(REFERENCE, scene, RadioResult::airtime).stream()
                .map(theirs -> ours / theirs)
                .findFirst();
    }

    /**
     * Compares each run's peak airtime with that of the reference's run with the same seed, and returns the highest
     * ratio.
     */
    private OptionalDouble worstPeakRatio(String contender, Scene scene) {
        return runs(contender, scene)
                .flatMapToDouble(ours -> runs(REFERENCE, scene)
                        .filter(theirs -> theirs.seed() == ours.seed())
                        .mapToDouble(theirs -> ours.peakAirtime() / theirs.peakAirtime()))
                .max();
    }

    private OptionalDouble mean(String contender, Scene scene, ToDoubleFunction<RadioResult> figure) {
        return runs(contender, scene).mapToDouble(figure).average();
    }

    private Stream<RadioResult> runs(String contender, Scene scene) {
        return results.stream().filter(result -> result.matches(contender, scene));
    }

    private static String format(String pattern, OptionalDouble value) {
        return value.isPresent() ? String.format(Locale.ROOT, pattern, value.getAsDouble()) : "";
    }
}
