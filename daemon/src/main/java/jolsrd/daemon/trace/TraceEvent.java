package jolsrd.daemon.trace;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Json;
import jolsrd.daemon.report.Line;
import jolsrd.message.Address;

/**
 * One line of a trace.
 *
 * @param nodes the addresses that a reader's {@code --node} filter is matched against
 * @param names the names of those addresses that have one, under the address
 * @param details is called on the reader's thread, so it must use only immutable values
 */
public record TraceEvent(
        Instant time, Kind kind, List<Address> nodes, Fields names, Supplier<Fields> details, Optional<String> cause) {
    private static final DateTimeFormatter TIME_OF_DAY = DateTimeFormatter.ofPattern("HH:mm:ss.SSS");

    /** Scripts rely on these names. */
    public enum Kind {
        SENT,
        RECEIVED,
        /** A packet, or a part of one, was ignored. */
        DROPPED,
        LINK,
        RELAY,
        ROUTE,
        /** Events were left out because the reader was too slow. No filter hides this. */
        SKIPPED
    }

    @SuppressWarnings("checkstyle:RegexpSinglelineJava") // As in the log, the time of day is only shown to people.
    static TraceEvent now(
            Kind kind, List<Address> nodes, Fields names, Supplier<Fields> details, Optional<String> cause) {
        return new TraceEvent(Instant.now(), kind, nodes, names, details, cause);
    }

    String json() {
        return Json.of(new Fields()
                .with("time", time.truncatedTo(ChronoUnit.MILLIS))
                .with("kind", kind)
                .with("details", details.get())
                .with("cause", cause)
                .with("names", names));
    }

    String text() {
        String legend = Line.of(names);
        return "%s %-8s %s%s%s\n"
                .formatted(
                        TIME_OF_DAY.format(LocalTime.ofInstant(time, ZoneId.systemDefault())),
                        Fields.nameOf(kind),
                        Line.of(details.get()),
                        cause.map(words -> " (" + words + ")").orElse(""),
                        legend.isEmpty() ? "" : " [" + legend + "]");
    }
}
