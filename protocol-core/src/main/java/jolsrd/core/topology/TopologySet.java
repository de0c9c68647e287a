package jolsrd.core.topology;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jolsrd.core.Drop;
import jolsrd.core.RouterState;
import jolsrd.core.node.LocalNode;
import jolsrd.core.time.Clock;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Message;
import jolsrd.message.NeighborType;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;

/** The links that other nodes advertise in their TCs (RFC 3626 §4.4). */
public final class TopologySet {
    private final Map<Address, Advertisement> advertisements = new LinkedHashMap<>();
    private final LocalNode node;
    private final Runnable changed;

    /** The tuples with one T_last_addr. It outlives an empty TC, or a delayed older one would bring them back. */
    private final class Advertisement {
        private final AnsnFilter filter;
        private final ExpiringMap<Address, NeighborType> neighbors = new ExpiringMap<>(node.clock(), changed);
        private final Clock.Timer expiry;

        Advertisement(Address originator, AnsnFilter filter) {
            this.filter = filter;
            this.expiry = node.clock().timer(() -> {
                neighbors.clear();
                advertisements.remove(originator);
            });
        }
    }

    public TopologySet(LocalNode node, Runnable changed) {
        this.node = node;
        this.changed = changed;
    }

    /** §9.5 steps 2 to 4. */
    public void process(Message message, Tc tc) {
        Advertisement advertisement = advertisements.computeIfAbsent(
                message.originator(),
                originator -> new Advertisement(originator, new AnsnFilter(tc.ansn(), message.sequence())));
        SequenceNumber before = advertisement.filter.ansn();
        if (!advertisement.filter.accept(
                tc.ansn(), message.sequence(), node.clock().now())) {
            node.dropped(Drop.OLD_ANSN, message.originator());
            return;
        }
        if (!tc.ansn().equals(before)) {
            Set<Address> listed = new HashSet<>(tc.neighbors());
            advertisement.neighbors.removeIf(neighbor -> !listed.contains(neighbor));
        }
        Time until = node.clock().in(message.validity().duration());
        for (Address neighbor : tc.neighbors()) {
            if (node.accepts(neighbor, message.originator())) {
                advertisement.neighbors.put(neighbor, NeighborType.SYMMETRIC, until);
            }
        }
        advertisement.expiry.set(until);
    }

    public Set<Address> advertisedBy(Address originator) {
        Advertisement advertisement = advertisements.get(originator);
        return advertisement == null ? Set.of() : advertisement.neighbors.keys();
    }

    public List<RouterState.TopologyEntry> entries() {
        List<RouterState.TopologyEntry> entries = new ArrayList<>();
        advertisements.forEach((from, advertisement) -> {
            for (Address to : advertisement.neighbors.keys()) {
                entries.add(new RouterState.TopologyEntry(
                        from, to, advertisement.filter.ansn(), advertisement.neighbors.validFor(to)));
            }
        });
        return entries;
    }
}
