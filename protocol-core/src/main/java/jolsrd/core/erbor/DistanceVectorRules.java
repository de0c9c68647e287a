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

/** The thesis's rules for adds and deletes, with its delayed-update table. Time is counted in our own broadcasts. */
final class DistanceVectorRules {
    /** Counting to infinity ends here. */
    static final int MOST_HOPS = 64;

    /** A path that is merely one hop shorter is not worth telling the whole mesh of. */
    private static final int WORTHWHILE = 2;

    private static final int HOLD_DOWN = 4;
    private static final int DETOUR = 3;

    /** A path that has lately been deleted, and whether we have since turned an offer down. */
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
        from.doubted().remove(destination);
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

    /** An offer that is longer than our old path may be that very path, on its way back to us. */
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

    /** Before each broadcast. A path that has waited for a whole round, and still stands, is advertised again. */
    void nextRound() {
        round++;
        due.forEach(destination ->
                Optional.ofNullable(table.to(destination)).ifPresent(path -> updates.add(destination, path.hops())));
        due = delayed;
        delayed = new LinkedHashSet<>();
        // Whoever we have turned down will offer again when it sees the delete again.
        lost.forEach((destination, old) -> {
            if (old.round() + HOLD_DOWN < round && old.refused() && table.to(destination) == null) {
                updates.delete(destination);
            }
        });
        lost.values().removeIf(old -> old.round() + HOLD_DOWN < round);
    }
}
