package jolsrd.daemon.web;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import jolsrd.core.RouterState.LinkEntry;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.show.DaemonState;
import jolsrd.daemon.show.NameDirectory;
import jolsrd.daemon.show.StateSource;
import jolsrd.message.Address;
import jolsrd.message.Family;

/**
 * The last ten minutes of the node's own links. A link counts as up while it is symmetric, and is forgotten once it has
 * been down for the whole time. One thread may sample while another reports.
 */
final class LinkHistory {
    static final Duration INTERVAL = Duration.ofSeconds(5);
    private static final int SAMPLES = 120;

    /** The interface is known by its name, so that a radio that is plugged in again continues its history. */
    private record Key(Address neighbor, String interfaceName, Address address) {}

    private record Reading(Key key, double inbound, double outbound) {}

    private record Snapshot(Duration uptime, List<Reading> links) {}

    private final NavigableMap<Key, LinkSamples> links = new TreeMap<>(Comparator.comparing(Key::neighbor)
            .thenComparing(Key::interfaceName)
            .thenComparing(Key::address));
    private final int maxLinks;
    private int omitted;

    LinkHistory(int maxLinks) {
        this.maxLinks = maxLinks;
    }

    /** Takes a sample of every link, and returns the time until the next is due. */
    Duration sample(StateSource daemon) throws InterruptedException {
        Snapshot snapshot = daemon.read(LinkHistory::capture);
        long interval = snapshot.uptime().dividedBy(INTERVAL);
        add(interval, snapshot.links());
        return INTERVAL.multipliedBy(interval + 1).minus(snapshot.uptime());
    }

    private static Snapshot capture(DaemonState state) {
        return new Snapshot(
                state.uptime(),
                state.routers().stream()
                        .flatMap(router -> router.links().stream())
                        .filter(link -> link.status() == LinkEntry.Status.SYMMETRIC)
                        .map(link -> new Reading(
                                new Key(link.neighbor(), state.nameOf(link.on()), link.address()),
                                link.inbound(),
                                link.outbound()))
                        .toList());
    }

    private synchronized void add(long interval, List<Reading> up) {
        links.values().forEach(samples -> samples.recordDown(interval));
        // Known links go first, so that none that is up gives its place to a new one.
        for (Reading link : up) {
            LinkSamples samples = links.get(link.key());
            if (samples != null) {
                samples.recordUp(interval, link.inbound(), link.outbound());
            }
        }
        links.values().removeIf(samples -> samples.lastUp() <= interval - SAMPLES);
        omitted = 0;
        for (Reading link : up) {
            if (!links.containsKey(link.key())) {
                addNew(interval, link);
            }
        }
    }

    private void addNew(long interval, Reading link) {
        if (links.size() >= maxLinks) {
            forgetLongestDown(interval);
        }
        if (links.size() < maxLinks) {
            LinkSamples samples = new LinkSamples(SAMPLES, interval);
            samples.recordUp(interval, link.inbound(), link.outbound());
            links.put(link.key(), samples);
        } else {
            omitted++;
        }
    }

    private void forgetLongestDown(long interval) {
        links.entrySet().stream()
                .filter(each -> each.getValue().lastUp() < interval)
                .min(Comparator.comparingLong(each -> each.getValue().lastUp()))
                .map(Map.Entry::getKey)
                .ifPresent(links::remove);
    }

    /** Returns the links of one family, or of both, with the fields that docs/status-page.md lists. */
    synchronized Fields report(Optional<Family> family, NameDirectory names) {
        List<Fields> rows = links.entrySet().stream()
                .filter(each -> family.isEmpty()
                        || family.get() == each.getKey().address().family())
                .map(each -> each.getValue().addTo(row(each.getKey(), names)))
                .toList();
        return new Fields()
                .with("interval_s", INTERVAL)
                .with("omitted", omitted)
                .with("links", rows);
    }

    private static Fields row(Key link, NameDirectory names) {
        return new Fields()
                .with("interface", link.interfaceName())
                .with("address", link.address())
                .with("neighbor", link.neighbor())
                .with("name", names.nameOf(link.neighbor()));
    }
}
