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
    private static final int WORTHWHILE = 2;

    private static final int HOLD_DOWN = 4;
    private static final int DETOUR = 3;

    /** A recently deleted path: its length, the round of its deletion, and whether we have since refused an offer. */
    private record Lost(int hops, long round, boolean refused) {}

    private final LocalNode node;
    private final RouteTable table;
    private final NextUpdateTable updates;
    private final Map<Prefix, Lost> lost = new LinkedHashMap<>();
    private Set<Prefix> delayed = new LinkedHashSet<>();
    private Set<Prefix> due = new LinkedHashSet<>();
    private long round;

    DistanceVectorRules(LocalNode node, RouteTable table, NextUpdateTable updates) {
        this.node = node;
        this.table = table;
        this.updates = updates;
    }

    boolean isWanted(Prefix destination) {
        return destination.isHost()
                ? !node.owns(destination)
                : !node.ownsNetwork(destination) && node.parameters().filter().accepts(destination);
    }

    void process(Relay from, Update.Row row) {
        Prefix destination = row.destination();
        RouteTable.Path ours = table.to(destination);
        int offered = row.hops() + 1;
        boolean isAdd = offered <= MOST_HOPS;
        from.unconfirmedDestinations().remove(destination);
        if (ours == null) {
            if (isAdd && isWanted(destination) && isBelievable(destination, offered)) {
                table.put(destination, new RouteTable.Path(from, offered));
            }
        } else if (ours.leadsThrough(from)) {
            if (!isAdd) {
                delete(destination);
            } else {
                table.put(destination, new RouteTable.Path(from, offered));
            }
        } else if (isAdd && offered <= ours.hops() - WORTHWHILE) {
            table.put(destination, new RouteTable.Path(from, offered));
        } else if (ours.hops() + 1 <= (isAdd ? row.hops() - WORTHWHILE : MOST_HOPS)) {
            delayed.add(destination);
        }
    }

    /**
     * Whether to accept an offered path to a destination. If we lost our own path recently, a much longer offer is
     * refused, because it may be that same path, advertised back to us in a loop.
     */
    private boolean isBelievable(Prefix destination, int offered) {
        Lost old = lost.get(destination);
        if (old == null || offered <= old.hops() + (old.round() == round ? 1 : DETOUR)) {
            return true;
        }
        lost.put(destination, new Lost(old.hops(), old.round(), true));
        return false;
    }

    void delete(Prefix destination) {
        RouteTable.Path old = table.to(destination);
        if (old != null && lost.size() < Limit.NODES.most()) {
            lost.put(destination, new Lost(old.hops(), round, false));
        }
        table.remove(destination);
    }

    boolean isBusy() {
        return !delayed.isEmpty() || !due.isEmpty() || lost.values().stream().anyMatch(Lost::refused);
    }

    /**
     * Begins a new round, before each broadcast. A path that is better than a neighbor's waits in the delayed-update
     * table for a whole round, and is then advertised again if we still have it.
     */
    void nextRound() {
        round++;
        due.forEach(destination ->
                Optional.ofNullable(table.to(destination)).ifPresent(path -> updates.add(destination, path.hops())));
        due = delayed;
        delayed = new LinkedHashSet<>();
        // Repeat the deletion when the hold-down ends, so that the neighbors whose offers we refused offer again.
        lost.forEach((destination, old) -> {
            if (old.round() + HOLD_DOWN < round && old.refused() && table.to(destination) == null) {
                updates.delete(destination);
            }
        });
        lost.values().removeIf(old -> old.round() + HOLD_DOWN < round);
    }
}
