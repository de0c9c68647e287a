package jolsrd.core.limit;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import jolsrd.core.Limit;
import jolsrd.core.Notice;
import jolsrd.core.RouterState;
import jolsrd.core.time.Clock;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.message.Address;

/**
 * The quotas that keep a router's tables within their limits.
 *
 * <p>A full table refuses new tuples and keeps its old ones. Soon after a refusal, a sweep removes from the tables the
 * nodes to which no path leads. Without the sweep, forged nodes would keep real new nodes out for as long as the forged
 * messages are valid.
 */
public final class Limits {
    private static final Duration SWEEP_DELAY = Duration.ofSeconds(5);

    /** Refusals that are closer together than this are one incident, which is reported once. */
    private static final Duration INCIDENT_GAP = Duration.ofMinutes(10);

    private final Clock clock;
    private final Consumer<Notice> report;
    private final Map<Limit, Quota> quotas = new EnumMap<>(Limit.class);
    private final Map<Limit, Long> refusals = new EnumMap<>(Limit.class);
    private final Map<Limit, Time> incidentEnds = new EnumMap<>(Limit.class);
    private final List<Consumer<Predicate<Address>>> sweepObservers = new ArrayList<>();
    private final KnownNodeSet knownNodes;
    private final Clock.Timer sweep;
    private Predicate<Address> keptBySweeps = address -> true;

    public Limits(Clock clock, Consumer<Notice> report) {
        this.clock = clock;
        this.report = report;
        this.knownNodes = new KnownNodeSet(quota(Limit.NODES));
        this.sweep = clock.timer(() -> sweepObservers.forEach(observer -> observer.accept(keptBySweeps.negate())));
    }

    public Quota quota(Limit limit) {
        return quotas.computeIfAbsent(limit, unused -> new Quota(limit.most(), () -> recordRefusal(limit)));
    }

    public KnownNodeSet knownNodes() {
        return knownNodes;
    }

    /**
     * Returns the size limit for a table of links that is keyed by the node at the far end of each link. Each link
     * counts against the given limit, and its far end counts as a known node.
     */
    public ExpiringMap.SizeLimit<Address> sizeLimitForLinks(Limit limit) {
        return quota(limit).<Address>asSizeLimit().and(knownNodes);
    }

    /** Creates a table in which an extension keeps a value for each node. Sweeps remove unreachable nodes from it. */
    public <V> ExpiringMap<Address, V> newPerNodeTable(Consumer<Address> changed) {
        ExpiringMap<Address, V> table = new ExpiringMap<>(clock, changed, separateSizeLimit(Limit.NODES));
        observeSweeps(table::removeIf);
        return table;
    }

    /**
     * Returns a separate size limit for a table that has one tuple for each item that {@code limit} counts. It is
     * somewhat larger than {@code limit}, because the tuples may outlive their items.
     */
    public <K> ExpiringMap.SizeLimit<K> separateSizeLimit(Limit limit) {
        return new Quota(limit.most() + Limit.LINKS.most(), () -> recordRefusal(limit)).asSizeLimit();
    }

    /** Returns the size limit for a table that may refuse tuples without counting or reporting the refusal. */
    public static <K> ExpiringMap.SizeLimit<K> atMost(int tuples) {
        return new Quota(tuples, () -> {}).asSizeLimit();
    }

    public void recordRefusal(Limit limit) {
        refusals.merge(limit, 1L, Long::sum);
        Time end = incidentEnds.put(limit, clock.in(INCIDENT_GAP));
        if (end == null || clock.hasReached(end)) {
            report.accept(new Notice.LimitReached(limit));
        }
        if (limit.isOfTable()) {
            sweep.setIfEarlier(clock.in(SWEEP_DELAY));
        }
    }

    public void setKeptBySweeps(Predicate<Address> nodes) {
        keptBySweeps = nodes;
    }

    /** Registers a callback for each sweep. Its argument is true for the nodes that the callback should forget. */
    public void observeSweeps(Consumer<Predicate<Address>> observer) {
        sweepObservers.add(observer);
    }

    public List<RouterState.LimitEntry> entries() {
        return Stream.of(Limit.values())
                .map(limit -> new RouterState.LimitEntry(limit, quota(limit).used(), refusals.getOrDefault(limit, 0L)))
                .toList();
    }
}
