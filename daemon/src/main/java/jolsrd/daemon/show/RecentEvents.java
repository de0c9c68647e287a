package jolsrd.daemon.show;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import jolsrd.core.Notice;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.report.Fields;
import jolsrd.message.Address;

/** The most recent events that a router has reported. */
public final class RecentEvents {
    private static final int MAX_EVENTS = 50;

    /** One event, with the daemon's uptime at the moment when it happened, and the node that it is about. */
    public record Event(Duration uptime, String text, Optional<Address> node, Optional<String> name) {}

    private final List<Event> recent = new ArrayList<>();

    /** Records a notice, and returns its description. Dropped packets are too many to record, and give empty. */
    public Optional<String> add(Notice notice, Configuration settings, Duration uptime) {
        Optional<String> text = describe(notice, settings);
        text.ifPresent(words -> recent.add(0, new Event(uptime, words, nodeOf(notice), Optional.empty())));
        if (recent.size() > MAX_EVENTS) {
            recent.remove(MAX_EVENTS);
        }
        return text;
    }

    /** Gives a node's name to those of its events that have none. A name is often learned only after the event. */
    public void addName(Address node, String name) {
        recent.replaceAll(event -> event.name().isEmpty() && event.node().equals(Optional.of(node))
                ? new Event(event.uptime(), event.text(), event.node(), Optional.of(name))
                : event);
    }

    /** Returns the node that an event is about. */
    public static Optional<Address> nodeOf(Notice notice) {
        if (notice instanceof Notice.NeighborGained gained) {
            return Optional.of(gained.neighbor());
        } else if (notice instanceof Notice.NeighborLost lost) {
            return Optional.of(lost.neighbor());
        } else if (notice instanceof Notice.ProblemFound found) {
            return Optional.of(found.problem().address());
        }
        return Optional.empty();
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
