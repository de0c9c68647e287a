package jolsrd.core.erbor;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import jolsrd.core.Drop;
import jolsrd.core.Notice;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Prefix;
import jolsrd.message.Update;
import org.jspecify.annotations.Nullable;

/**
 * Our ERBOR relays: the few neighbors through which all other neighbors are at most two hops away. Bambrik's thesis
 * uses them as a filter, so that the updates of all other neighbors are ignored.
 */
final class RelaySet {
    private final Map<Address, Relay> relays = new TreeMap<>();
    private final LocalNode node;
    private final RouteTable table;
    private final DistanceVectorRules rules;

    RelaySet(LocalNode node, RouteTable table, DistanceVectorRules rules) {
        this.node = node;
        this.table = table;
        this.rules = rules;
    }

    @Nullable
    Relay find(Address address) {
        return relays.get(address);
    }

    List<Relay> all() {
        return List.copyOf(relays.values());
    }

    /** The relay with the lowest address that reports a node at one hop. */
    Optional<Relay> relayAdjacentTo(Address other) {
        return relays.values().stream()
                .filter(relay ->
                        relay.itsRelays().contains(other) && !relay.address().equals(other))
                .findFirst();
    }

    /**
     * Whether we can do without the link to this node, because another of our relays reaches it in one hop. Of the
     * three links in such a triangle, only the one opposite the lowest address may be given up. Otherwise two nodes
     * could each give up a link at the same time, each relying on the other's.
     */
    boolean isRedundant(Address other) {
        return relayAdjacentTo(other)
                .filter(otherRelay -> otherRelay.isConfirmed()
                        && otherRelay.address().compareTo(other) < 0
                        && otherRelay.address().compareTo(node.mainAddress()) < 0)
                .isPresent();
    }

    Relay add(Address address, LinkId link, int epoch) {
        Relay relay = new Relay(node, address, link, epoch);
        relays.put(address, relay);
        table.put(relay.destination(), new RouteTable.Path(relay, 1));
        node.report(new Notice.NeighborGained(address, link.on()));
        return relay;
    }

    void process(Relay from, Update update) {
        for (Update.Row row : update.rows()) {
            Prefix destination = row.destination();
            if (!destination.isRoutable()) {
                node.reportDrop(Drop.BAD_PREFIX, from.address());
                continue;
            }
            if (destination.equals(Prefix.host(node.mainAddress()))) {
                from.setReportedHopsToUs(row.hops());
            } else if (destination.isHost() && row.hops() == 1) {
                from.itsRelays().put(destination.network(), true, Time.NEVER);
            } else if (destination.isHost()) {
                from.itsRelays().remove(destination.network());
            }
            if (!destination.equals(from.destination())) {
                rules.process(from, row);
            }
        }
    }

    /**
     * Called after each update from a relay. Releases that relay if it no longer has us as one, deletes the paths that
     * it has failed to confirm, and releases any relay that has become redundant.
     */
    void checkAfterUpdate(Relay relay, boolean requestsOmitUs) {
        if (relay.hasReleasedUs() || (relay.isConfirmed() && requestsOmitUs)) {
            release(relay);
        } else if (!relay.isLagging()) {
            // The relay has sent its whole table, so it has no path to the destinations that are still unconfirmed.
            relay.unconfirmedDestinations().stream()
                    .filter(destination -> Optional.ofNullable(table.pathTo(destination))
                            .filter(path -> path.leadsThrough(relay))
                            .isPresent())
                    .forEach(rules::delete);
            relay.unconfirmedDestinations().clear();
        }
        for (Relay each : all()) {
            if (isRedundant(each.address())) {
                release(each);
            }
        }
    }

    /**
     * Gives up a relay that is still in range. If another relay reaches it, the paths through it are rerouted through
     * that relay, one hop longer. Otherwise they are deleted.
     */
    void release(Relay relay) {
        Relay otherRelay = relayAdjacentTo(relay.address()).orElse(null);
        if (otherRelay != null) {
            for (Prefix destination : table.destinationsWhere(
                    (unused, path) -> path.leadsThrough(relay) && path.hops() < DistanceVectorRules.MOST_HOPS)) {
                table.put(
                        destination,
                        new RouteTable.Path(
                                otherRelay,
                                requireNonNull(table.pathTo(destination)).hops() + 1));
                otherRelay.unconfirmedDestinations().add(destination);
            }
            otherRelay.requestFullTable(node.clock().now());
        }
        drop(relay);
    }

    void drop(Relay relay) {
        relays.remove(relay.address());
        relay.itsRelays().clear();
        table.destinationsWhere((unused, path) -> path.leadsThrough(relay)).forEach(rules::delete);
        node.report(new Notice.NeighborLost(relay.address()));
    }
}
