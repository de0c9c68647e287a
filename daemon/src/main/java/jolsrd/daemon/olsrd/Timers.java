package jolsrd.daemon.olsrd;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import jolsrd.daemon.text.Durations;

/**
 * Translates the intervals and validities. olsrd has them only for each interface. The pair that most interfaces have
 * becomes the node's, and the others go into their interfaces' tables.
 */
final class Timers {
    /** A message cannot state more than 3968 s, and this is sent as that. */
    static final Duration LONGEST_VALIDITY = Duration.ofMinutes(66);

    private static final Duration SHORTEST_INTERVAL = Duration.ofMillis(100);
    private static final Duration LONGEST_INTERVAL = Duration.ofMinutes(20);

    /** RFC 3626 §18.3 holds a message for this many intervals. */
    private static final int INTERVALS_HELD = 3;

    private static final Consequence OUR_CHOICE = Consequence.of("jolsrd chooses this time itself.");

    /** The messages, with olsrd's defaults in seconds. No default follows from another option. */
    private enum Kind {
        HELLO("Hello", "2", "20"),
        TC("Tc", "5", "300"),
        MID("Mid", "5", "300"),
        HNA("Hna", "5", "300");

        private final String keyword;
        private final String interval;
        private final String validity;

        Kind(String keyword, String interval, String validity) {
            this.keyword = keyword;
            this.interval = interval;
            this.validity = validity;
        }

        String key(String timer) {
            return keyword.toLowerCase(Locale.ROOT) + "-" + timer;
        }
    }

    /** The timers of one kind of message on some interfaces, and the table of those interfaces. */
    private record Use(Option<String> interval, Option<String> validity, int interfaces, Map<String, Option<?>> table) {
        List<String> times() {
            return List.of(interval.value(), validity.value());
        }
    }

    private final Map<Kind, List<Use>> uses = new TreeMap<>();
    private final Draft draft;
    private final Report report;

    Timers(Draft draft, Report report) {
        this.draft = draft;
        this.report = report;
    }

    /** Takes the timers of a number of interfaces. {@link #write} adds those that are not the node's to the table. */
    void read(Options options, int interfaces, Map<String, Option<?>> table) {
        for (Kind kind : Kind.values()) {
            Option<Duration> interval = options.take(kind.keyword + "Interval", kind.interval, Statement::seconds);
            Option<Duration> validity = options.take(kind.keyword + "ValidityTime", kind.validity, Statement::seconds);
            Duration every = Collections.min(
                    List.of(LONGEST_INTERVAL, Collections.max(List.of(SHORTEST_INTERVAL, interval.value()))));
            if (!every.equals(interval.value())) {
                report.loss(
                        interval.source(),
                        "The interval is " + Durations.format(every) + ", the nearest that jolsrd allows.");
            }
            Duration held = Collections.min(List.of(LONGEST_VALIDITY, validity.value()));
            if (held.compareTo(every) <= 0) {
                held = every.multipliedBy(INTERVALS_HELD);
                report.loss(
                        validity.source().isImplied() ? interval.source() : validity.source(),
                        "A validity of %s does not outlast the interval, so others keep the message for %s instead."
                                .formatted(Durations.format(validity.value()), Durations.format(held)));
            }
            uses.computeIfAbsent(kind, unused -> new ArrayList<>())
                    .add(new Use(
                            new Option<>(interval.source(), Durations.format(every)),
                            new Option<>(validity.source(), Durations.format(held)),
                            interfaces,
                            table));
        }
    }

    void write() {
        Set<String> tcIntervals = intervalsOf(Kind.TC);
        uses.forEach((kind, all) -> {
            Use node = commonest(all);
            // Unless their intervals are set, our MIDs and HNAs go with the TC.
            boolean goesWithTc = (kind == Kind.MID || kind == Kind.HNA)
                    && tcIntervals.size() == 1
                    && intervalsOf(kind).equals(tcIntervals);
            if (!goesWithTc) {
                draft.setUnlessDefault(kind.key("interval"), node.interval(), OUR_CHOICE);
            }
            draft.setUnlessDefault(kind.key("validity"), node.validity(), OUR_CHOICE);
            for (Use use : all) {
                if (!use.interval().value().equals(node.interval().value())) {
                    use.table().put(kind.key("interval"), use.interval());
                }
                if (!use.validity().value().equals(node.validity().value())) {
                    use.table().put(kind.key("validity"), use.validity());
                }
            }
        });
    }

    private Set<String> intervalsOf(Kind kind) {
        return uses.getOrDefault(kind, List.of()).stream()
                .map(use -> use.interval().value())
                .collect(Collectors.toSet());
    }

    /** Of equally common timers, those of the earlier interface win. */
    private static Use commonest(List<Use> all) {
        Map<List<String>, Integer> counts =
                all.stream().collect(Collectors.groupingBy(Use::times, Collectors.summingInt(Use::interfaces)));
        return all.stream()
                .max(Comparator.comparingInt(use -> counts.getOrDefault(use.times(), 0)))
                .orElseThrow();
    }
}
