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

/** The rows of neighbors' TCs that name us. Each is a way back to its source. */
final class ReversePathSet {
    static final int MOST = 4096;

    /** For the other parts of a new TC. */
    private static final Duration GRACE = Duration.ofMillis(200);

    /** Which chain a row belongs to, and who handed it to us. */
    private record Key(Address selector, Address source, Address sink) {}

    /** A row that names us. */
    record Inbound(Address selector, GeoTc.Row row) {}

    private final LocalNode node;
    private final ExpiringMap<Key, GeoTc.Row> rows;
    private final PerNeighborState<SequenceNumber> editions;

    ReversePathSet(Repositories sets) {
        this.node = sets.node();
        this.rows = new ExpiringMap<>(node.clock(), key -> node.neighborhoodChanged(), Limits.atMost(MOST));
        this.editions = new PerNeighborState<>(node, sets.neighbors());
    }

    void process(Message message, GeoTc tc) {
        Address selector = message.originator();
        if (!editions.find(selector).equals(Optional.of(tc.ansn()))) {
            editions.setQuietly(selector, Optional.of(tc.ansn()));
            from(selector)
                    .forEach(key -> rows.put(
                            key, requireNonNull(rows.get(key)), node.clock().in(GRACE)));
        }
        for (GeoTc.Row row : tc.rows()) {
            if (node.hasAddress(row.relay())
                    && !node.hasAddress(row.source())
                    && row.hops() < SinkAdvertisement.LOST
                    && node.accepts(row.source(), selector)) {
                // Costs follow the positions, and are no news.
                Key key = new Key(selector, row.source(), row.sink());
                GeoTc.Row known = rows.get(key);
                boolean alike = known != null
                        && known.hops() == row.hops()
                        && Math.abs(known.costSoFar() - row.costSoFar()) * 10 <= known.costSoFar();
                rows.put(
                        key,
                        known != null && alike ? known : row,
                        node.clock().in(message.validity().duration()));
            }
        }
    }

    void forget(Address selector) {
        from(selector).forEach(rows::remove);
    }

    private List<Key> from(Address selector) {
        return rows.keys().stream()
                .filter(key -> key.selector().equals(selector))
                .toList();
    }

    /** The nearest to their sources first. */
    List<Inbound> all() {
        return rows.keys().stream()
                .map(key -> new Inbound(key.selector(), requireNonNull(rows.get(key))))
                .sorted(Comparator.comparingInt(each -> each.row().hops()))
                .toList();
    }
}
