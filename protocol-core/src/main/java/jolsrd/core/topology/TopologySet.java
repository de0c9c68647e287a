package jolsrd.core.topology;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import jolsrd.core.Cost;
import jolsrd.core.Drop;
import jolsrd.core.Limit;
import jolsrd.core.RouterState;
import jolsrd.core.node.LocalNode;
import jolsrd.core.time.Clock;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Message;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import org.jspecify.annotations.Nullable;

/** The links that other nodes advertise in their TCs (RFC 3626 §4.4), with their costs where those are known. */
public final class TopologySet {
    /** How long links that a new ANSN's first fragment leaves out wait for the others, or for their repeats. */
    private static final Duration FRAGMENT_GRACE = Duration.ofSeconds(6);

    private final Map<Address, Advertisement> advertisements = new LinkedHashMap<>();
    private final List<BiConsumer<Address, Address>> observers = new ArrayList<>();
    private final LocalNode node;
    private final ExpiringMap.Room<Address> room;
    private long changes;

    /** The tuples with one T_last_addr. It outlives an empty TC, or a delayed older one would bring them back. */
    private final class Advertisement {
        private final Address originator;
        private final AnsnFilter filter;
        private final ExpiringMap<Address, Cost> neighbors = new ExpiringMap<>(node.clock(), this::linkChanged, room);
        private final Clock.Timer expiry = node.clock().timer(this::expireUnlessRefreshed);
        private long until;
        private Time changed = node.clock().now();

        Advertisement(Address originator, AnsnFilter filter) {
            this.originator = originator;
            this.filter = filter;
        }

        private void linkChanged(Address to) {
            changes++;
            observers.forEach(observer -> observer.accept(originator, to));
        }

        private void expireUnlessRefreshed() {
            if (node.clock().hasReached(new Time(until))) {
                remove();
            } else {
                expiry.set(new Time(until));
            }
        }

        void list(Address neighbor, Time time) {
            if (neighbors.size() < Limit.LINKS.most() || neighbors.contains(neighbor)) {
                neighbors.refresh(neighbor, Cost.INFINITE, time);
            } else {
                node.limits().refuse(Limit.TOPOLOGY);
            }
        }

        void remove() {
            expiry.cancel();
            neighbors.clear();
            advertisements.remove(originator);
            node.limits().roster().vacate(originator);
        }
    }

    public TopologySet(LocalNode node) {
        this.node = node;
        this.room = node.limits().linksUnder(Limit.TOPOLOGY);
        node.limits()
                .observeSweeps(unreached -> List.copyOf(advertisements.values()).stream()
                        .filter(each -> unreached.test(each.originator))
                        .forEach(Advertisement::remove));
    }

    /** The observer is told the ends of each link that has come, gone or changed its cost. */
    public void observe(BiConsumer<Address, Address> observer) {
        observers.add(observer);
    }

    /** Grows with each such change, and with each new ANSN. */
    public long changes() {
        return changes;
    }

    /**
     * §9.5 steps 2 to 4. The TC is {@code whole} unless it may be one of several parts. False if it is outdated or
     * refused.
     */
    public boolean process(Message message, Tc tc, boolean whole) {
        Address originator = message.originator();
        Advertisement advertisement = advertisements.get(originator);
        if (advertisement == null) {
            if (!node.limits().roster().admit(originator)) {
                return false;
            }
            advertisement = new Advertisement(originator, new AnsnFilter(tc.ansn(), message.sequence()));
            advertisements.put(originator, advertisement);
            changes++;
        }
        SequenceNumber before = advertisement.filter.ansn();
        if (!advertisement.filter.accept(
                tc.ansn(), message.sequence(), node.clock().now())) {
            node.dropped(Drop.OLD_ANSN, originator);
            return false;
        }
        if (!tc.ansn().equals(before)) {
            advertisement.changed = node.clock().now();
            changes++;
        }
        if (!tc.ansn().equals(before) && whole) {
            Set<Address> listed = new HashSet<>(tc.neighbors());
            advertisement.neighbors.removeIf(neighbor -> !listed.contains(neighbor));
        } else if (!tc.ansn().equals(before)) {
            advertisement.neighbors.expireAllBy(node.clock().in(FRAGMENT_GRACE));
        }
        Time until = node.clock().in(message.validity().duration());
        for (Address neighbor : tc.neighbors()) {
            if (!neighbor.equals(originator) && node.accepts(neighbor, originator)) {
                advertisement.list(neighbor, until);
            }
        }
        advertisement.until = until.nanos();
        advertisement.expiry.setIfEarlier(until);
        return true;
    }

    /** Gives the links that a TC lists their costs, by position. */
    public void setCosts(Address originator, Tc tc, IntFunction<Cost> costs) {
        Advertisement advertisement = advertisements.get(originator);
        for (int i = 0; advertisement != null && i < tc.neighbors().size(); i++) {
            advertisement.neighbors.replace(tc.neighbors().get(i), costs.apply(i));
        }
    }

    /** Gives a link a later cost than its TC did, if there is such a link. */
    public void setCost(Address from, Address to, Cost cost) {
        Advertisement advertisement = advertisements.get(from);
        if (advertisement != null) {
            advertisement.neighbors.replace(to, cost);
        }
    }

    public void forgetCosts(Address originator) {
        Advertisement advertisement = advertisements.get(originator);
        if (advertisement != null) {
            advertisement.neighbors.replaceAll(Cost.INFINITE);
        }
    }

    public @Nullable SequenceNumber ansnOf(Address originator) {
        Advertisement advertisement = advertisements.get(originator);
        return advertisement == null ? null : advertisement.filter.ansn();
    }

    /** When an originator's ANSN last changed. */
    public Time changed(Address originator) {
        Advertisement advertisement = advertisements.get(originator);
        return advertisement == null ? Time.EXPIRED : advertisement.changed;
    }

    public Set<Address> originators() {
        return Collections.unmodifiableSet(advertisements.keySet());
    }

    public Set<Address> advertisedBy(Address originator) {
        Advertisement advertisement = advertisements.get(originator);
        return advertisement == null ? Set.of() : advertisement.neighbors.keys();
    }

    public boolean hasLink(Address from, Address to) {
        Advertisement advertisement = advertisements.get(from);
        return advertisement != null && advertisement.neighbors.contains(to);
    }

    public Cost cost(Address from, Address to) {
        Advertisement advertisement = advertisements.get(from);
        return advertisement == null ? Cost.INFINITE : advertisement.neighbors.getOrDefault(to, Cost.INFINITE);
    }

    public List<RouterState.TopologyEntry> entries() {
        List<RouterState.TopologyEntry> entries = new ArrayList<>();
        advertisements.forEach((from, advertisement) -> {
            for (Address to : advertisement.neighbors.keys()) {
                entries.add(new RouterState.TopologyEntry(
                        from, to, cost(from, to), advertisement.filter.ansn(), advertisement.neighbors.validFor(to)));
            }
        });
        return entries;
    }
}
