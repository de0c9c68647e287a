package jolsrd.core.rfc3626.topology;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import jolsrd.core.Cost;
import jolsrd.core.Drop;
import jolsrd.core.Limit;
import jolsrd.core.RouterState;
import jolsrd.core.local.LocalNode;
import jolsrd.core.time.Clock;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Message;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import org.jspecify.annotations.Nullable;

/** The links that other nodes advertise in their TCs (RFC 3626 §4.4), with their costs where those are known. */
public final class TopologySet implements KnownLinks {
    /**
     * How long links are kept when the first fragment of a TC with a new ANSN omits them. This leaves time for the
     * other fragments, or their repeats, to arrive.
     */
    private static final Duration FRAGMENT_GRACE = Duration.ofSeconds(6);

    private final Map<Address, Advertisement> advertisements = new LinkedHashMap<>();
    private final List<BiConsumer<Address, Address>> observers = new ArrayList<>();
    private final LocalNode node;
    private final ExpiringMap.SizeLimit<Address> sizeLimit;
    private long changeCount;
    private int linksWithoutCost;

    /**
     * The tuples with the same T_last_addr. This object and its ANSN are kept after an empty TC, because otherwise a
     * delayed older TC would bring the links back.
     */
    private final class Advertisement {
        private final Address originator;
        private final AnsnFilter filter;
        private final AdvertisedLinks links;
        private final Clock.Timer timer = node.clock().timer(this::expire);
        private long until; // This is not a Time, because each refresh would then leave garbage in the old generation.
        private Time ansnChangedAt = node.clock().now();
        private int hopCount;

        Advertisement(Message message, Tc tc) {
            this.originator = message.originator();
            this.filter = new AnsnFilter(tc.ansn(), message.sequence());
            this.links = new AdvertisedLinks(Math.min(tc.neighbors().size(), Limit.LINKS.most()));
        }

        private void linkChanged(Address to) {
            changeCount++;
            observers.forEach(observer -> observer.accept(originator, to));
        }

        /** Removes what has expired. A refresh does not postpone the timer, so there may be nothing to remove yet. */
        private void expire() {
            if (node.clock().hasReached(new Time(until))) {
                remove();
                return;
            }
            removeLinks(index -> node.clock().hasReached(links.expiry(index)));
            timer.set(new Time(until));
            for (int index = 0; index < links.size(); index++) {
                timer.setIfEarlier(links.expiry(index));
            }
        }

        void addOrRefreshLink(Address neighbor, Time expiry) {
            int index = links.indexOf(neighbor);
            if (index != AdvertisedLinks.ABSENT) {
                links.setExpiry(index, expiry);
            } else if (links.size() == Limit.LINKS.most()) {
                node.limits().recordRefusal(Limit.TOPOLOGY);
            } else if (sizeLimit.tryReserve(neighbor)) {
                links.add(neighbor, expiry);
                linksWithoutCost++;
                linkChanged(neighbor);
            }
        }

        /** Makes every link expire at the given time at the latest, unless a TC lists the link again. */
        void expireLinksBy(Time time) {
            for (int index = 0; index < links.size(); index++) {
                links.setExpiry(index, links.expiry(index).orEarlier(time));
            }
            timer.setIfEarlier(time);
        }

        /** Does nothing if there is no such link. */
        void setCost(Address neighbor, Cost cost) {
            int index = links.indexOf(neighbor);
            if (index != AdvertisedLinks.ABSENT && !links.cost(index).equals(cost)) {
                linksWithoutCost +=
                        (cost.isFinite() ? 0 : 1) - (links.cost(index).isFinite() ? 0 : 1);
                links.setCost(index, cost);
                linkChanged(neighbor);
            }
        }

        void removeLinks(IntPredicate unwanted) {
            int index = 0;
            while (index < links.size()) {
                if (unwanted.test(index)) {
                    Address neighbor = links.destination(index);
                    linksWithoutCost -= links.cost(index).isFinite() ? 0 : 1;
                    links.remove(index);
                    sizeLimit.free(neighbor);
                    linkChanged(neighbor);
                } else {
                    index++;
                }
            }
        }

        void remove() {
            timer.cancel();
            removeLinks(index -> true);
            advertisements.remove(originator);
            node.limits().knownNodes().free(originator);
        }
    }

    public TopologySet(LocalNode node) {
        this.node = node;
        this.sizeLimit = node.limits().sizeLimitForLinks(Limit.TOPOLOGY);
        node.limits()
                .observeSweeps(unreached -> List.copyOf(advertisements.values()).stream()
                        .filter(each -> unreached.test(each.originator))
                        .forEach(Advertisement::remove));
    }

    /** The observer is told the two ends of each link that has been added, removed or given another cost. */
    public void observe(BiConsumer<Address, Address> observer) {
        observers.add(observer);
    }

    /** Returns a counter that grows whenever a link is added, removed or given another cost, and with each new ANSN. */
    public long changeCount() {
        return changeCount;
    }

    /**
     * Processes a TC (§9.5 steps 2 to 4). Returns false if the TC is outdated, or if there is no room for its
     * originator. {@code isComplete} is false if the TC may be one of several fragments.
     */
    public boolean process(Message message, Tc tc, boolean isComplete) {
        Address originator = message.originator();
        Advertisement advertisement = advertisements.get(originator);
        if (advertisement == null) {
            if (!node.limits().knownNodes().tryReserve(originator)) {
                return false;
            }
            advertisement = new Advertisement(message, tc);
            advertisements.put(originator, advertisement);
            changeCount++;
        }
        SequenceNumber before = advertisement.filter.ansn();
        if (!advertisement.filter.accept(
                tc.ansn(), message.sequence(), node.clock().now())) {
            node.reportDrop(Drop.OLD_ANSN, originator);
            return false;
        }
        if (!tc.ansn().equals(before)) {
            advertisement.ansnChangedAt = node.clock().now();
            changeCount++;
        }
        if (!tc.ansn().equals(before) && isComplete) {
            AdvertisedLinks links = advertisement.links;
            advertisement.removeLinks(index -> !tc.neighbors().contains(links.destination(index)));
        } else if (!tc.ansn().equals(before)) {
            advertisement.expireLinksBy(node.clock().in(FRAGMENT_GRACE));
        }
        Time until = node.clock().in(message.validity().duration());
        for (Address neighbor : tc.neighbors()) {
            if (!neighbor.equals(originator) && node.acceptsListedAddress(neighbor, originator)) {
                advertisement.addOrRefreshLink(neighbor, until);
            }
        }
        advertisement.until = until.nanos();
        advertisement.hopCount = message.hopCount();
        advertisement.timer.setIfEarlier(until);
        return true;
    }

    /** Sets the costs of the links that a TC lists. {@code costs} maps a position in the TC to a cost. */
    public void setCosts(Address originator, Tc tc, IntFunction<Cost> costs) {
        Advertisement advertisement = advertisements.get(originator);
        for (int i = 0; advertisement != null && i < tc.neighbors().size(); i++) {
            advertisement.setCost(tc.neighbors().get(i), costs.apply(i));
        }
    }

    /**
     * Records the qualities of the links that a TC lists, which are only shown. {@code qualities} maps a position in
     * the TC to two bytes, LQ and then NLQ, in each of which 255 means that all packets arrive.
     */
    public void setQualities(Address originator, Tc tc, IntUnaryOperator qualities) {
        Advertisement advertisement = advertisements.get(originator);
        for (int i = 0; advertisement != null && i < tc.neighbors().size(); i++) {
            int index = advertisement.links.indexOf(tc.neighbors().get(i));
            if (index != AdvertisedLinks.ABSENT) {
                advertisement.links.setQualities(index, qualities.applyAsInt(i));
            }
        }
    }

    /** Replaces the cost that a TC gave a link with a more recent one. Does nothing if there is no such link. */
    public void setCost(Address from, Address to, Cost cost) {
        Advertisement advertisement = advertisements.get(from);
        if (advertisement != null) {
            advertisement.setCost(to, cost);
        }
    }

    public void forgetCosts(Address originator) {
        advertisedBy(originator).forEach(to -> setCost(originator, to, Cost.INFINITE));
    }

    public @Nullable SequenceNumber ansnOf(Address originator) {
        Advertisement advertisement = advertisements.get(originator);
        return advertisement == null ? null : advertisement.filter.ansn();
    }

    /** When an originator's ANSN last changed. */
    public Time ansnChangedAt(Address originator) {
        Advertisement advertisement = advertisements.get(originator);
        return advertisement == null ? Time.EXPIRED : advertisement.ansnChangedAt;
    }

    public Set<Address> originators() {
        return Collections.unmodifiableSet(advertisements.keySet());
    }

    public List<Address> advertisedBy(Address originator) {
        Advertisement advertisement = advertisements.get(originator);
        return advertisement == null ? List.of() : advertisement.links.destinations();
    }

    public boolean hasLinkWithoutCost() {
        return linksWithoutCost > 0;
    }

    public boolean hasLink(Address from, Address to) {
        Advertisement advertisement = advertisements.get(from);
        return advertisement != null && advertisement.links.indexOf(to) != AdvertisedLinks.ABSENT;
    }

    public Cost cost(Address from, Address to) {
        Advertisement advertisement = advertisements.get(from);
        if (advertisement == null) {
            return Cost.INFINITE;
        }
        int index = advertisement.links.indexOf(to);
        return index == AdvertisedLinks.ABSENT ? Cost.INFINITE : advertisement.links.cost(index);
    }

    @Override
    public void forEachLink(Visitor visitor) {
        advertisements.forEach((from, advertisement) -> {
            AdvertisedLinks links = advertisement.links;
            for (int index = 0; index < links.size(); index++) {
                visitor.visit(from, links.destination(index), links.cost(index));
            }
        });
    }

    public List<RouterState.TopologyEntry> entries() {
        List<RouterState.TopologyEntry> entries = new ArrayList<>();
        advertisements.forEach((from, advertisement) -> {
            AdvertisedLinks links = advertisement.links;
            for (int index = 0; index < links.size(); index++) {
                entries.add(new RouterState.TopologyEntry(
                        from,
                        links.destination(index),
                        links.cost(index),
                        advertisement.filter.ansn(),
                        links.expiry(index).since(node.clock().now()),
                        links.inbound(index),
                        links.outbound(index)));
            }
        });
        return entries;
    }

    public Map<Address, RouterState.TcEntry> lastTcs() {
        Map<Address, RouterState.TcEntry> tcs = new HashMap<>();
        advertisements.forEach(
                (from, each) -> tcs.put(from, new RouterState.TcEntry(each.filter.lastMessage(), each.hopCount)));
        return tcs;
    }
}
