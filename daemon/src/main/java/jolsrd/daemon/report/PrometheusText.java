package jolsrd.daemon.report;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Prometheus's text format, version 0.0.4. A name that ends in "_total" is a counter. */
public final class PrometheusText implements Report {
    private final Map<String, StringBuilder> families = new LinkedHashMap<>();

    /** Adds a sample. A value of NaN means unknown, and is left out. */
    public void add(String name, String help, Fields labels, double value) {
        if (Double.isNaN(value)) {
            return;
        }
        families.computeIfAbsent(
                        name,
                        unused -> new StringBuilder("# HELP %1$s %2$s\n# TYPE %1$s %3$s\n"
                                .formatted(name, help, name.endsWith("_total") ? "counter" : "gauge")))
                .append(name)
                .append(
                        labels.values().isEmpty()
                                ? ""
                                : labels.values().entrySet().stream()
                                        .map(label -> label.getKey() + "=" + quoted(String.valueOf(label.getValue())))
                                        .collect(Collectors.joining(",", "{", "}")))
                .append(' ')
                .append(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
                .append('\n');
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        for (StringBuilder family : families.values()) {
            out.append(family);
        }
    }
}
