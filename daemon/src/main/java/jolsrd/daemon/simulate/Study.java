package jolsrd.daemon.simulate;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.daemon.report.Csv;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Json;
import jolsrd.daemon.report.Tables;
import jolsrd.sim.ChannelModel;
import jolsrd.sim.field.Estimate;
import jolsrd.sim.field.Measure;

/** A scenario's cases, each run with several seeds, on all processors. */
public final class Study {
    /** The estimates of the measures for one case. */
    record Result(Scenario.Case scenarioCase, Map<Measure, Estimate> estimates) {}

    private final Scenario scenario;
    private final ChannelModel channel;
    private final List<Result> results = new ArrayList<>();

    public Study(Scenario scenario, ChannelModel channel, long firstSeed, Progress progress) {
        this.scenario = scenario;
        this.channel = channel;
        List<Scenario.Case> cases = scenario.cases();
        Batch batch = new Batch(channel, progress);
        for (Scenario.Case each : cases) {
            batch.add(each.setup(), firstSeed, (int) each.get(ScenarioKey.SEEDS));
        }
        Iterator<List<Map<Measure, Double>>> outcomes = batch.run().iterator();
        cases.forEach(each -> results.add(new Result(each, estimates(outcomes.next()))));
    }

    private static Map<Measure, Estimate> estimates(List<Map<Measure, Double>> runs) {
        Map<Measure, Estimate> estimates = new EnumMap<>(Measure.class);
        for (Measure measure : Measure.values()) {
            List<Double> values = runs.stream()
                    .flatMap(run -> Stream.ofNullable(run.get(measure)))
                    .toList();
            if (!values.isEmpty()) {
                estimates.put(measure, Estimate.of(values));
            }
        }
        return estimates;
    }

    public String table() {
        return Tables.of(heading()
                .with("values", "means over the seeds, and their 95 % confidence intervals")
                .with(
                        "results",
                        rows((row, name, estimate) -> row.with(
                                name,
                                estimate.map(each -> rounded(each.mean(), each)
                                        + (each.margin().isPresent()
                                                ? " +-" + rounded(each.margin().getAsDouble(), each)
                                                : ""))))));
    }

    public String json() {
        return Json.of(heading().with("results", numericRows()));
    }

    public String csv() {
        return Csv.of(numericRows());
    }

    public String svg() {
        return new Plot(scenario, channel, results).svg(measuresWithResults());
    }

    private List<Measure> measuresWithResults() {
        return Stream.of(Measure.values())
                .filter(measure ->
                        results.stream().anyMatch(result -> result.estimates().containsKey(measure)))
                .toList();
    }

    private Fields heading() {
        return new Fields().with("scenario", scenario.title()).with("model", SimulationReport.describe(channel));
    }

    private List<Fields> numericRows() {
        return rows((row, name, estimate) -> row.with(
                        name, estimate.map(each -> ScenarioKey.plainDecimal(roundToFourDecimals(each.mean()))))
                .with(
                        name + "_ci",
                        estimate.filter(each -> each.margin().isPresent())
                                .map(each -> ScenarioKey.plainDecimal(
                                        roundToFourDecimals(each.margin().getAsDouble())))));
    }

    private interface CellWriter {
        void add(Fields row, String name, Optional<Estimate> estimate);
    }

    private List<Fields> rows(CellWriter cell) {
        List<Measure> measured = measuresWithResults();
        return results.stream()
                .map(result -> {
                    Fields row = new Fields();
                    scenario.sweptKeys()
                            .forEach(key -> row.with(
                                    key.label(),
                                    ScenarioKey.plainDecimal(
                                            result.scenarioCase().get(key))));
                    row.with("variant", result.scenarioCase().variant());
                    measured.forEach(measure -> cell.add(
                            row,
                            Fields.nameOf(measure),
                            Optional.ofNullable(result.estimates().get(measure))));
                    return row;
                })
                .toList();
    }

    private static double roundToFourDecimals(double value) {
        return Math.round(value * 1e4) / 1e4;
    }

    /** Formats a value with the number of decimals that gives the estimate's mean about three significant figures. */
    private static String rounded(double value, Estimate estimate) {
        return String.format(
                Locale.ROOT, estimate.mean() >= 100 ? "%.0f" : estimate.mean() >= 10 ? "%.1f" : "%.2f", value);
    }
}
