package jolsrd.daemon.router;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import jolsrd.core.Drop;
import jolsrd.core.Notice;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.host.Clocks;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.show.Events;
import jolsrd.kernel.Threads;
import jolsrd.message.Address;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs what the routers report, and counts what was dropped. The protocol thread owns it. */
final class IncidentLog {
    private static final Logger LOG = LoggerFactory.getLogger(IncidentLog.class);

    /** These come about in a healthy mesh, while a link forms or when two nodes share a network. */
    private static final Set<Enum<?>> ORDINARY =
            Set.of(Drop.SENDER_NOT_SYMMETRIC, Drop.OLD_ANSN, Drop.OWN_PREFIX, Drop.UNPROVEN);

    private final Map<String, Long> dropped = new TreeMap<>();
    private final Events events = new Events();
    private final Time start = Clocks.now();
    private long internalErrors;

    void noticed(Notice notice, Configuration configuration) {
        String text = events.note(notice, configuration, uptime()).orElse("");
        // The log's rate limit tells lines apart by their patterns.
        if (notice instanceof Notice.NeighborGained gained) {
            LOG.info("neighbor {} is up", gained.neighbor());
        } else if (notice instanceof Notice.NeighborLost lost) {
            LOG.info("neighbor {} is lost", lost.neighbor());
        } else if (notice instanceof Notice.Dropped drop) {
            dropped(drop.reason(), drop.from());
        } else {
            LOG.warn("{}", text);
        }
    }

    Duration uptime() {
        return Clocks.now().since(start);
    }

    List<Events.Event> events() {
        return events.recent();
    }

    void dropped(Enum<?> reason, Address from) {
        String name = Fields.nameOf(reason);
        long count = dropped.merge(name, 1L, Long::sum);
        // The 1st, 2nd, 4th, 8th and so on: a neighbor may go on sending nonsense for years.
        if (!ORDINARY.contains(reason) && Long.bitCount(count) == 1) {
            LOG.warn("dropped input from {}: {} ({} so far)", from, name.replace('_', ' '), count);
        }
    }

    /** A bug that one packet provokes must not end the daemon. */
    void guard(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException e) {
            internalErrors++;
            LOG.error("internal error; please report it", e);
        } catch (Error e) {
            Threads.escalate(e);
        }
    }

    Map<String, Long> dropCounts() {
        return new TreeMap<>(dropped);
    }

    long internalErrors() {
        return internalErrors;
    }
}
