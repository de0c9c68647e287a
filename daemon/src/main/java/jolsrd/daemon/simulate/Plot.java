package jolsrd.daemon.simulate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.daemon.report.Fields;
import jolsrd.sim.ChannelModel;
import jolsrd.sim.field.Estimate;
import jolsrd.sim.field.Measure;

/** A study as SVG: a panel for each measure, with a color for each variant and the confidence intervals. */
final class Plot {
    /** The palette of Okabe and Ito, whose colors color-blind readers can tell apart. */
    private static final List<String> COLORS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000");

    private static final int COLUMNS = 3;
    private static final int PANEL_WIDTH = 380;
    private static final int PANEL_HEIGHT = 260;
    private static final int WIDTH = 290;
    private static final int HEIGHT = 170;
    private static final int TICKS = 4;

    private final Scenario scenario;
    private final ChannelModel channel;
    private final List<Study.Result> results;
    private final List<String> variants;
    private final List<String> points;
    private final StringBuilder out = new StringBuilder();

    Plot(Scenario scenario, ChannelModel channel, List<Study.Result> results) {
        this.scenario = scenario;
        this.channel = channel;
        this.results = results;
        variants = results.stream()
                .map(result -> result.scenarioCase().variant())
                .distinct()
                .toList();
        points = results.stream().map(this::pointOf).distinct().toList();
    }

    private String pointOf(Study.Result result) {
        return scenario.sweptKeys().stream()
                .map(key ->
                        ScenarioKey.plainDecimal(result.scenarioCase().get(key)).toString())
                .collect(Collectors.joining("/"));
    }

    String svg(List<Measure> measures) {
        int top = 70 + 18 * ((variants.size() + COLUMNS - 1) / COLUMNS);
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' "
                        + "font-size='11'>",
                COLUMNS * PANEL_WIDTH, top + (measures.size() + COLUMNS - 1) / COLUMNS * PANEL_HEIGHT);
        add("<rect width='100%%' height='100%%' fill='white'/>");
        add("<text x='20' y='26' font-size='17'>%s</text>", escaped(scenario.title()));
        add(
                "<text x='20' y='44'>Means and 95 %% confidence intervals, on %s</text>",
                SimulationReport.describe(channel));
        for (int i = 0; i < variants.size(); i++) {
            add(
                    "<text x='%d' y='%d' font-size='13' fill='%s'>&#9679; %s</text>",
                    20 + i % COLUMNS * PANEL_WIDTH, 66 + i / COLUMNS * 18, colorOf(i), escaped(variants.get(i)));
        }
        for (int i = 0; i < measures.size(); i++) {
            add(
                    "<g transform='translate(%d %d)'>",
                    70 + i % COLUMNS * PANEL_WIDTH, top + 30 + i / COLUMNS * PANEL_HEIGHT);
            drawPanel(measures.get(i));
            add("</g>");
        }
        return out + "</svg>\n";
    }

    private void drawPanel(Measure measure) {
        double highest = results.stream()
                .flatMap(result -> Stream.ofNullable(result.estimates().get(measure)))
                .mapToDouble(each -> each.mean() + each.margin().orElse(0))
                .max()
                .orElse(0);
        BigDecimal step =
                BigDecimal.valueOf(Math.max(highest, 0.01) / TICKS).round(new MathContext(1, RoundingMode.UP));
        add("<text y='-12' font-size='13'>%s</text>", Fields.nameOf(measure).replace('_', ' '));
        for (int tick = 0; tick <= TICKS; tick++) {
            double y = HEIGHT - (double) HEIGHT * tick / TICKS;
            add(
                    "<path d='M0 %.1f h%d' stroke='#ddd'/><text x='-6' y='%.1f' text-anchor='end'>%s</text>",
                    y, WIDTH, y + 4, step.multiply(BigDecimal.valueOf(tick)).toPlainString());
        }
        for (int i = 0; i < points.size(); i += 1 + points.size() / 10) {
            add(
                    "<text x='%.1f' y='%d' text-anchor='middle' font-size='9'>%s</text>",
                    xOf(i + 0.5), HEIGHT + 15, points.get(i));
        }
        add(
                "<text x='%d' y='%d' text-anchor='middle'>%s</text>",
                WIDTH / 2,
                HEIGHT + 32,
                scenario.sweptKeys().stream().map(ScenarioKey::label).collect(Collectors.joining(" / ")));
        results.forEach(result -> Optional.ofNullable(result.estimates().get(measure))
                .ifPresent(estimate -> drawEstimate(result, estimate, HEIGHT / step.doubleValue() / TICKS)));
    }

    private void drawEstimate(Study.Result result, Estimate estimate, double scale) {
        int variant = variants.indexOf(result.scenarioCase().variant());
        double x = xOf(points.indexOf(pointOf(result)) + 0.2 + 0.6 * (variant + 0.5) / variants.size());
        double y = HEIGHT - estimate.mean() * scale;
        double margin = estimate.margin().orElse(0) * scale;
        add("<circle cx='%.1f' cy='%.1f' r='3' fill='%s'/>", x, y, colorOf(variant));
        add("<path d='M%.1f %.1f V%.1f' stroke='%s'/>", x, y - margin, Math.min(HEIGHT, y + margin), colorOf(variant));
    }

    private double xOf(double point) {
        return WIDTH * point / points.size();
    }

    private static String colorOf(int variant) {
        return COLORS.get(variant % COLORS.size());
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("\\p{Cntrl}", " ");
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would need another dependency
    private void add(String format, Object... values) {
        out.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
