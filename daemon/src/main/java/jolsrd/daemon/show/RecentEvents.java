package jolsrd.daemon.show;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import jolsrd.core.Notice;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.report.Fields;

/** The most recent events that a router has reported. */
public final class RecentEvents {
    private static final int MAX_EVENTS = 50;

    /** One event, with the daemon's uptime at the moment when it happened. */
    public record Event(Duration uptime, String text) {}

    private final Deque<Event> recent = new ArrayDeque<>();

    /** Records a notice, and returns its description. Dropped packets are too many to record, and give empty. */
    public Optional<String> add(Notice notice, Configuration settings, Duration uptime) {
        Optional<String> text = describe(notice, settings);
        text.ifPresent(words -> recent.addFirst(new Event(uptime, words)));
        if (recent.size() > MAX_EVENTS) {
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
            return Optional.of(found.problem().address() + " " + Advice.forProblem(found.problem(), settings));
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
}
