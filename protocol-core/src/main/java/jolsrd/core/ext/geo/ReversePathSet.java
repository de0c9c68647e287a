package jolsrd.core.ext.geo;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import jolsrd.core.limit.Limits;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.neighbor.PerNeighborState;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.time.ExpiringMap;
import jolsrd.message.Address;
import jolsrd.message.GeoTc;
import jolsrd.message.Message;
import jolsrd.message.SequenceNumber;

/** The rows of neighbors' geo TCs that name us as the relay. Each gives us a reverse path to its source. */
final class ReversePathSet {
    static final int MOST_ROWS = 4096;

    /** When a neighbor's TC has a new ANSN, its old rows stay this long, so that the TC's other parts can arrive. */
    private static final Duration GRACE = Duration.ofMillis(200);

    /** Identifies a row by the neighbor that sent it, and by the source and the sink of its chain. */
    private record Key(Address selector, Address source, Address sink) {}

    /** A row that names us as the relay, and the neighbor that sent it. */
    record InboundRow(Address selector, GeoTc.Row row) {}

    private final LocalNode node;
    private final ExpiringMap<Key, GeoTc.Row> rows;
    private final PerNeighborState<SequenceNumber> ansns;

    ReversePathSet(Repositories sets) {
        this.node = sets.node();
        this.rows = new ExpiringMap<>(node.clock(), key -> node.notifyNeighborhoodChanged(), Limits.atMost(MOST_ROWS));
        this.ansns = new PerNeighborState<>(node, sets.neighbors());
    }

    void process(Message message, GeoTc tc) {
        Address selector = message.originator();
        if (!ansns.find(selector).equals(Optional.of(tc.ansn()))) {
            ansns.setWithoutNotifying(selector, Optional.of(tc.ansn()));
            keysOf(selector)
                    .forEach(key -> rows.put(
                            key, requireNonNull(rows.get(key)), node.clock().in(GRACE)));
        }
        for (GeoTc.Row row : tc.rows()) {
            if (node.hasAddress(row.relay())
                    && !node.hasAddress(row.source())
                    && row.hops() < SinkAdvertisement.UNREACHABLE
                    && node.acceptsListedAddress(row.source(), selector)) {
                // Costs change whenever a node moves, so a change of up to 10 % does not count as a new row.
                Key key = new Key(selector, row.source(), row.sink());
                GeoTc.Row known = rows.get(key);
                boolean isSimilar = known != null
                        && known.hops() == row.hops()
                        && Math.abs(known.costSoFar() - row.costSoFar()) * 10 <= known.costSoFar();
                rows.put(
                        key,
                        known != null && isSimilar ? known : row,
                        node.clock().in(message.validity().duration()));
            }
        }
    }

    void forget(Address selector) {
        keysOf(selector).forEach(rows::remove);
    }

    private List<Key> keysOf(Address selector) {
        return rows.keys().stream()
                .filter(key -> key.selector().equals(selector))
                .toList();
    }

    /** Returns all rows, those with the fewest hops from their source first. */
    List<InboundRow> all() {
        return rows.keys().stream()
                .map(key -> new InboundRow(key.selector(), requireNonNull(rows.get(key))))
                .sorted(Comparator.comparingInt(each -> each.row().hops()))
                .toList();
    }
}
