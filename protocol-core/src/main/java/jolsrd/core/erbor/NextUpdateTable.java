package jolsrd.core.erbor;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import jolsrd.core.Limit;
import jolsrd.core.local.LocalNode;
import jolsrd.core.time.Time;
import jolsrd.message.Prefix;
import jolsrd.message.Update;

/**
 * The next-update table of Bambrik's thesis: the changed rows that we broadcast. Each row gets a version number and is
 * kept after it is sent, so that an ERBOR relay that has missed some rows can be sent only those.
 */
final class NextUpdateTable {
    /** How long an ERBOR relay may lag behind our updates and still catch up. */
    static final Duration LONGEST_RELAY_LAG = Duration.ofMinutes(2);

    private record Deletion(Prefix destination, int version, Time expiry) {}

    private final LocalNode node;
    private final NavigableMap<Integer, Update.Row> rows = new TreeMap<>();
    private final Map<Prefix, Integer> versions = new HashMap<>();
    private final Deque<Deletion> deletions = new ArrayDeque<>();
    private int epoch;
    private int latestVersion;
    private int sentVersion;

    NextUpdateTable(LocalNode node) {
        this.node = node;
        this.epoch = node.random().nextInt();
    }

    int epoch() {
        return epoch;
    }

    int sentVersion() {
        return sentVersion;
    }

    boolean hasUnsentRows() {
        return latestVersion > sentVersion;
    }

    void add(Prefix destination, int hops) {
        if (latestVersion == Integer.MAX_VALUE || deletions.size() == Limit.NODES.most()) {
            startNewEpoch();
        }
        Optional.ofNullable(versions.put(destination, ++latestVersion)).ifPresent(rows::remove);
        rows.put(latestVersion, new Update.Row(destination, hops));
    }

    void delete(Prefix destination) {
        add(destination, Update.Row.DELETED);
        deletions.add(new Deletion(destination, latestVersion, node.clock().in(LONGEST_RELAY_LAG.multipliedBy(3))));
    }

    /** Starts a new epoch and numbers the rows afresh. Our ERBOR relays then treat us as if we had restarted. */
    void startNewEpoch() {
        List<Update.Row> currentRows = rows.values().stream()
                .filter(row -> row.hops() != Update.Row.DELETED)
                .toList();
        rows.clear();
        versions.clear();
        deletions.clear();
        epoch++;
        latestVersion = 0;
        sentVersion = 0;
        currentRows.forEach(row -> add(row.destination(), row.hops()));
    }

    void forgetOldDeletions() {
        while (!deletions.isEmpty()
                && node.clock().hasReached(deletions.element().expiry())) {
            Deletion old = deletions.remove();
            versions.remove(old.destination(), old.version());
            rows.remove(old.version());
        }
    }

    /** Returns an update with up to {@code mostRows} of the rows newer than a version, and counts them as sent. */
    Update takeRowsSince(int version, int mostRows) {
        List<Map.Entry<Integer, Update.Row>> newer = new ArrayList<>();
        for (Iterator<Map.Entry<Integer, Update.Row>> all =
                        rows.tailMap(version, false).entrySet().iterator();
                all.hasNext() && newer.size() < mostRows; ) {
            newer.add(all.next());
        }
        int to = newer.size() < mostRows
                ? latestVersion
                : newer.get(mostRows - 1).getKey();
        sentVersion = Math.max(sentVersion, to);
        return new Update(
                epoch,
                version,
                to,
                to == latestVersion,
                false,
                List.of(),
                newer.stream().map(Map.Entry::getValue).toList());
    }
}
