package jolsrd.daemon.router;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import jolsrd.core.Drop;
import jolsrd.core.Notice;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.host.Clocks;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.show.RecentEvents;
import jolsrd.kernel.Threads;
import jolsrd.message.Address;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs what the routers report, and counts what was dropped. The protocol thread owns it. */
final class IncidentLog {
    private static final Logger LOG = LoggerFactory.getLogger(IncidentLog.class);

    /**
     * Reasons for dropping input that are counted but not logged. They also occur in a healthy mesh, while a link forms
     * or when two nodes share a network.
     */
    private static final Set<Enum<?>> UNLOGGED_REASONS =
            Set.of(Drop.SENDER_NOT_SYMMETRIC, Drop.OLD_ANSN, Drop.OWN_PREFIX, Drop.UNPROVEN);

    private final Map<String, Long> dropped = new TreeMap<>();
    private final RecentEvents events = new RecentEvents();
    private final Time start = Clocks.now();
    private long internalErrors;

    void logNotice(Notice notice, Configuration configuration, LoggedNames names) {
        if (notice instanceof Notice.Dropped drop) {
            countDrop(drop.reason(), drop.from(), names);
            return;
        }
        String text = events.add(notice, configuration, uptime()).orElse("");
        Optional<Address> node = RecentEvents.nodeOf(notice);
        Optional<String> name = node.flatMap(names::of);
        name.ifPresent(known -> events.addName(node.orElseThrow(), known));
        // The log's rate limit is kept per format string, so each kind of notice has a format string of its own.
        if (notice instanceof Notice.NeighborGained gained) {
            LOG.info("neighbor {} is up{}", gained.neighbor(), ending(name));
        } else if (notice instanceof Notice.NeighborLost lost) {
            LOG.info("neighbor {} is lost{}", lost.neighbor(), ending(name));
        } else {
            LOG.warn("{}{}", text, ending(name));
        }
        names.update(notice);
    }

    void logName(Address neighbor, String name) {
        events.addName(neighbor, name);
        LOG.info("neighbor {} is called {}", neighbor, name);
    }

    /** A name ends its line, so that a search for the words before it finds the line with or without a name. */
    private static String ending(Optional<String> name) {
        return name.map(known -> " [" + known + "]").orElse("");
    }

    Duration uptime() {
        return Clocks.now().since(start);
    }

    List<RecentEvents.Event> events() {
        return events.recent();
    }

    void countDrop(Enum<?> reason, Address from, LoggedNames names) {
        String name = Fields.nameOf(reason);
        long count = dropped.merge(name, 1L, Long::sum);
        // Log only the 1st, 2nd, 4th, 8th drop and so on, since a neighbor may keep sending bad input for years.
        if (!UNLOGGED_REASONS.contains(reason) && Long.bitCount(count) == 1) {
            LOG.warn(
                    "dropped input from {}: {} ({} so far){}",
                    from,
                    name.replace('_', ' '),
                    count,
                    ending(names.of(from)));
        }
    }

    /** Runs the work, and logs and counts any exception. A bug that one packet triggers must not end the daemon. */
    void runCatchingBugs(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException e) {
            internalErrors++;
            LOG.error("internal error; please report it", e);
        } catch (Error e) {
            Threads.reportAsUncaught(e);
        }
    }

    Map<String, Long> dropCounts() {
        return new TreeMap<>(dropped);
    }

    long internalErrors() {
        return internalErrors;
    }
}
