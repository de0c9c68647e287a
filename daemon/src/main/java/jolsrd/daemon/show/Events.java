package jolsrd.daemon.show;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import jolsrd.core.Notice;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Rows;

/** The most recent events that a router has reported. */
public final class Events {
    private static final int KEPT = 50;

    /** One event. {@code time} is the uptime at which it happened. */
    public record Event(Duration time, String text) {}

    private final Deque<Event> recent = new ArrayDeque<>();

    /** Records a notice and returns its description, or returns empty for a kind of notice that is only counted. */
    public Optional<String> note(Notice notice, Configuration settings, Duration time) {
        Optional<String> text = describe(notice, settings);
        text.ifPresent(words -> recent.addFirst(new Event(time, words)));
        if (recent.size() > KEPT) {
            recent.removeLast();
        }
        return text;
    }

    private static Optional<String> describe(Notice notice, Configuration settings) {
        if (notice instanceof Notice.NeighborGained gained) {
            return Optional.of("neighbor " + gained.neighbor() + " is up");
        } else if (notice instanceof Notice.NeighborLost lost) {
            return Optional.of("neighbor " + lost.neighbor() + " is lost");
        } else if (notice instanceof Notice.ProblemFound found) {
            return Optional.of(found.problem().address() + " " + Advice.on(found.problem(), settings));
        } else if (notice instanceof Notice.LimitReached reached) {
            return Optional.of("the limit on " + Fields.nameOf(reached.limit()) + " ("
                    + reached.limit().most() + ") is reached, and what is new is refused; see 'jolsrd show limits'");
        }
        return Optional.empty();
    }

    /** Returns the events, the latest first. */
    public List<Event> recent() {
        return List.copyOf(recent);
    }

    static Supplier<Fields> capture(DaemonState state) {
        return () -> new Fields()
                .with(
                        "events",
                        new Rows<>(
                                state.events(),
                                event -> new Fields()
                                        .with("age_s", state.uptime().minus(event.time()))
                                        .with("event", event.text())));
    }
}
