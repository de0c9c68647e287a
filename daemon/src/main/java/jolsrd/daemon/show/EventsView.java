package jolsrd.daemon.show;

import java.util.function.Supplier;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Rows;

/** The table of {@link RecentEvents}, each with its age. */
final class EventsView {
    private EventsView() {}

    static Supplier<Fields> capture(DaemonState state) {
        return () -> new Fields()
                .with(
                        "events",
                        new Rows<>(
                                state.events(),
                                event -> new Fields()
                                        .with("age_s", state.uptime().minus(event.uptime()))
                                        .with("event", event.text())
                                        .with("name", event.name())));
    }
}
