package jolsrd.core.erbor;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jolsrd.core.Limit;
import jolsrd.core.local.LocalNode;
import jolsrd.message.Prefix;
import jolsrd.message.Update;

/**
 * The rules of Bambrik's thesis for rows that add or delete a path, with its delayed-update table. Time is counted in
 * rounds, and each of our own broadcasts begins a new round.
 */
final class DistanceVectorRules {
    /** The longest path allowed. This limit ends counting to infinity. */
    static final int MOST_HOPS = 64;

    /**
     * A new path replaces ours only if it is at least this many hops shorter. A gain of one hop is not worth an update
     * that spreads through the whole mesh.
     */
    private static final int LEAST_HOPS_SAVED = 2;

    private static final int HOLD_DOWN_ROUNDS = 4;
    private static final int MOST_EXTRA_HOPS = 3;

    /** A recently deleted path: its length, the round of its deletion, and whether we have since refused an offer. */
    private record DeletedPath(int hops, long round, boolean refusedOffer) {}

    private final LocalNode node;
    private final RouteTable table;
    private final NextUpdateTable updates;
    private final Map<Prefix, DeletedPath> deletedPaths = new LinkedHashMap<>();
    private Set<Prefix> delayed = new LinkedHashSet<>();
    private Set<Prefix> due = new LinkedHashSet<>();
    private long round;

    /** The last round whose broadcast helps to replace a lost path, ours or a neighbor's. */
    private long lastRepairRound = -1;

    DistanceVectorRules(LocalNode node, RouteTable table, NextUpdateTable updates) {
        this.node = node;
        this.table = table;
        this.updates = updates;
    }

    boolean acceptsDestination(Prefix destination) {
        return destination.isHost()
                ? !node.owns(destination)
                : !node.ownsNetwork(destination) && node.parameters().filter().accepts(destination);
    }

    void process(Relay from, Update.Row row) {
        Prefix destination = row.destination();
        RouteTable.Path ours = table.pathTo(destination);
        int offeredHops = row.hops() + 1;
        boolean isAdd = offeredHops <= MOST_HOPS;
        from.unconfirmedDestinations().remove(destination);
        if (ours == null) {
            if (isAdd && acceptsDestination(destination) && passesHoldDown(destination, offeredHops)) {
                table.put(destination, new RouteTable.Path(from, offeredHops));
                if (deletedPaths.containsKey(destination)) {
                    markRepairing(0);
                }
            }
        } else if (ours.leadsThrough(from)) {
            if (!isAdd) {
                delete(destination);
            } else {
                table.put(destination, new RouteTable.Path(from, offeredHops));
            }
        } else if (isAdd && offeredHops <= ours.hops() - LEAST_HOPS_SAVED) {
            table.put(destination, new RouteTable.Path(from, offeredHops));
        } else if (ours.hops() + 1 <= (isAdd ? row.hops() - LEAST_HOPS_SAVED : MOST_HOPS)) {
            delayed.add(destination);
            if (!isAdd) {
                markRepairing(1);
            }
        }
    }

    /**
     * Whether to accept an offered path to a destination. If we lost our own path recently, a much longer offer is
     * refused, because it may be that same path, advertised back to us in a loop.
     */
    private boolean passesHoldDown(Prefix destination, int offeredHops) {
        DeletedPath old = deletedPaths.get(destination);
        if (old == null || offeredHops <= old.hops() + (old.round() == round ? 1 : MOST_EXTRA_HOPS)) {
            return true;
        }
        deletedPaths.put(destination, new DeletedPath(old.hops(), old.round(), true));
        return false;
    }

    void delete(Prefix destination) {
        RouteTable.Path old = table.pathTo(destination);
        if (old != null && deletedPaths.size() < Limit.NODES.most()) {
            deletedPaths.put(destination, new DeletedPath(old.hops(), round, false));
        }
        table.remove(destination);
        markRepairing(0);
    }

    private void markRepairing(int furtherRounds) {
        lastRepairRound = Math.max(lastRepairRound, round + furtherRounds);
    }

    /** Whether we have yet to advertise a deletion, or a path that replaces a deleted one. */
    boolean isRepairing() {
        return round <= lastRepairRound;
    }

    boolean hasPendingUpdates() {
        return !delayed.isEmpty()
                || !due.isEmpty()
                || deletedPaths.values().stream().anyMatch(DeletedPath::refusedOffer);
    }

    /**
     * Begins a new round, before each broadcast. A path that is better than a neighbor's waits in the delayed-update
     * table for a whole round, and is then advertised again if we still have it.
     */
    void nextRound() {
        round++;
        due.forEach(destination -> Optional.ofNullable(table.pathTo(destination))
                .ifPresent(path -> updates.add(destination, path.hops())));
        due = delayed;
        delayed = new LinkedHashSet<>();
        // Repeat the deletion when the hold-down ends, so that the neighbors whose offers we refused offer again.
        deletedPaths.forEach((destination, old) -> {
            if (old.round() + HOLD_DOWN_ROUNDS < round && old.refusedOffer() && table.pathTo(destination) == null) {
                updates.delete(destination);
            }
        });
        deletedPaths.values().removeIf(old -> old.round() + HOLD_DOWN_ROUNDS < round);
    }
}
