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
 * A router's quotas. A full table refuses new tuples and keeps its old ones. Soon after a refusal it is swept of the
 * nodes that no path leads to, or invented ones would keep real newcomers out for as long as they claim to be valid.
 */
public final class Limits {
    private static final Duration SWEEP_DELAY = Duration.ofSeconds(5);

    /** Refusals that are closer together than this are one incident, which is reported once. */
    private static final Duration INCIDENT = Duration.ofMinutes(10);

    private final Clock clock;
    private final Consumer<Notice> report;
    private final Map<Limit, Quota> quotas = new EnumMap<>(Limit.class);
    private final Map<Limit, Long> refusals = new EnumMap<>(Limit.class);
    private final Map<Limit, Time> incidentEnds = new EnumMap<>(Limit.class);
    private final List<Consumer<Predicate<Address>>> sweepers = new ArrayList<>();
    private final KnownNodeSet knownNodes;
    private final Clock.Timer sweep;
    private Predicate<Address> worthKeeping = address -> true;

    public Limits(Clock clock, Consumer<Notice> report) {
        this.clock = clock;
        this.report = report;
        this.knownNodes = new KnownNodeSet(quota(Limit.NODES));
        this.sweep = clock.timer(() -> sweepers.forEach(sweeper -> sweeper.accept(worthKeeping.negate())));
    }

    public Quota quota(Limit limit) {
        return quotas.computeIfAbsent(limit, unused -> new Quota(limit.most(), () -> refuse(limit)));
    }

    public KnownNodeSet roster() {
        return knownNodes;
    }

    /** For a table of links, each of which is keyed by the node at its far end. */
    public ExpiringMap.Room<Address> linksUnder(Limit limit) {
        return quota(limit).<Address>forTuples().and(knownNodes);
    }

    /** A table of something that an extension remembers of each node. */
    public <V> ExpiringMap<Address, V> tableOfNodes(Consumer<Address> changed) {
        ExpiringMap<Address, V> table = new ExpiringMap<>(clock, changed, besides(Limit.NODES));
        observeSweeps(table::removeIf);
        return table;
    }

    /** For a table that has a tuple for each of something limited, and may remember those for longer. */
    public <K> ExpiringMap.Room<K> besides(Limit limit) {
        return new Quota(limit.most() + Limit.LINKS.most(), () -> refuse(limit)).forTuples();
    }

    /** For a table that may lose tuples without anybody being told. */
    public static <K> ExpiringMap.Room<K> atMost(int tuples) {
        return new Quota(tuples, () -> {}).forTuples();
    }

    public void refuse(Limit limit) {
        refusals.merge(limit, 1L, Long::sum);
        Time end = incidentEnds.put(limit, clock.in(INCIDENT));
        if (end == null || clock.hasReached(end)) {
            report.accept(new Notice.LimitReached(limit));
        }
        if (limit.isOfTable()) {
            sweep.setIfEarlier(clock.in(SWEEP_DELAY));
        }
    }

    public void keepInSweeps(Predicate<Address> nodes) {
        worthKeeping = nodes;
    }

    /** The sweeper is given a test for the nodes that it should forget. */
    public void observeSweeps(Consumer<Predicate<Address>> sweeper) {
        sweepers.add(sweeper);
    }

    public List<RouterState.LimitEntry> entries() {
        return Stream.of(Limit.values())
                .map(limit -> new RouterState.LimitEntry(limit, quota(limit).used(), refusals.getOrDefault(limit, 0L)))
                .toList();
    }
}
