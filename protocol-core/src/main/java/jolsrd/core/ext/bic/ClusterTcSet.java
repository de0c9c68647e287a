package jolsrd.core.ext.bic;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import jolsrd.core.Limit;
import jolsrd.core.RouterState;
import jolsrd.core.local.LocalNode;
import jolsrd.core.metric.WireCost;
import jolsrd.core.rfc3626.association.OwnershipTable;
import jolsrd.core.rfc3626.topology.TcSupplement;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.ClusterTc;
import jolsrd.message.Message;
import jolsrd.message.SequenceNumber;

/** Holds the cluster TC that we last sent, and those of the other cluster heads. */
final class ClusterTcSet implements TcSupplement {
    private final LocalNode node;
    private final ClusterFormation clusterFormation;
    private final OwnershipTable<ClusterTc.Entry> entriesByHead;
    private final ExpiringMap<Address, SequenceNumber> ansns;
    private List<ClusterTc.Entry> ours = List.of();
    private long changeCount;

    ClusterTcSet(LocalNode node, ClusterFormation clusterFormation) {
        this.node = node;
        this.clusterFormation = clusterFormation;
        ExpiringMap.SizeLimit<Address> knownNodes = node.limits().knownNodes();
        this.entriesByHead = new OwnershipTable<>(
                node,
                node.limits()
                        .quota(Limit.TOPOLOGY)
                        .<ClusterTc.Entry>asSizeLimit()
                        .and(knownNodes.keyedBy(ClusterTc.Entry::from))
                        .and(knownNodes.keyedBy(ClusterTc.Entry::to)));
        this.ansns = node.limits().newPerNodeTable(head -> {});
        entriesByHead.observe(entry -> changeCount++);
    }

    /**
     * Records a cluster TC, or one part of a split one. A part with a new ANSN replaces all entries of the old ANSN.
     * The other parts follow at once, or come later as copies from a neighbor.
     */
    void process(Message message, ClusterTc tc) {
        Address head = message.originator();
        Time until = node.clock().in(message.validity().duration());
        if (!tc.ansn().equals(ansns.get(head))) {
            Set<ClusterTc.Entry> listed = new HashSet<>(tc.entries());
            List.copyOf(entriesByHead.itemsOf(head)).stream()
                    .filter(entry -> !listed.contains(entry))
                    .forEach(entry -> entriesByHead.remove(head, entry));
        }
        ansns.put(head, tc.ansn(), until);
        for (ClusterTc.Entry entry : tc.entries()) {
            if (entriesByHead.itemsOf(head).size() > 2 * Limit.LINKS.most()) {
                node.limits().recordRefusal(Limit.TOPOLOGY);
            } else if (node.acceptsListedAddress(entry.from(), head) && node.acceptsListedAddress(entry.to(), head)) {
                entriesByHead.add(head, entry, until);
            }
        }
    }

    Collection<ClusterTc.Entry> entriesOf(Address head) {
        return head.equals(node.mainAddress()) ? ours : entriesByHead.itemsOf(head);
    }

    Duration validFor(Address head) {
        return ansns.validFor(head);
    }

    SequenceNumber ansnOf(Address head) {
        return ansns.getOrDefault(head, new SequenceNumber(0));
    }

    boolean isOnBackbone() {
        return clusterFormation.isOnBackbone();
    }

    /** Returns a counter that rises whenever any cluster TC changes. */
    long changeCount() {
        return changeCount;
    }

    /**
     * Returns the heads whose cluster TCs we use: our own head, our neighbors' heads, and every head that one of those
     * already found lists as a neighboring cluster. A cluster TC's links lead in both directions, so without this check
     * a dead head's TC would attract traffic until it expires.
     */
    Set<Address> reachableHeads() {
        Set<Address> reachable = new TreeSet<>(clusterFormation.headsNearby());
        Deque<Address> toVisit = new ArrayDeque<>(reachable);
        for (Address head = toVisit.poll(); head != null; head = toVisit.poll()) {
            for (ClusterTc.Entry entry : entriesOf(head)) {
                if (entry.kind() == ClusterTc.Kind.CLUSTER && reachable.add(entry.to())) {
                    toVisit.add(entry.to());
                }
            }
        }
        return reachable;
    }

    @Override
    public List<?> content() {
        return clusterFormation.entries();
    }

    /**
     * Records our entries, but returns no message. The cluster TC does not follow the TC; {@code ClusterDialect} sends
     * it in the TC's place.
     */
    @Override
    public List<Body> messagesAfterTc() {
        changeCount += ours.equals(clusterFormation.entries()) ? 0 : 1;
        ours = clusterFormation.entries();
        return List.of();
    }

    public List<RouterState.ClusterEntry> entries() {
        return reachableHeads().stream()
                .map(head -> new RouterState.ClusterEntry(
                        head,
                        targets(head, entry -> entry.kind() == ClusterTc.Kind.MEMBER),
                        targets(head, ClusterTc.Entry::backbone),
                        entriesOf(head).stream()
                                .filter(entry -> entry.kind() == ClusterTc.Kind.CLUSTER)
                                .collect(Collectors.toMap(
                                        ClusterTc.Entry::to, ClusterTc.Entry::value, Math::min, TreeMap::new))))
                .toList();
    }

    public List<RouterState.TopologyEntry> links() {
        return reachableHeads().stream()
                .filter(head -> !node.hasAddress(head))
                .flatMap(head -> entriesOf(head).stream()
                        .filter(entry -> entry.kind() != ClusterTc.Kind.CLUSTER)
                        .map(entry -> new RouterState.TopologyEntry(
                                entry.from(),
                                entry.to(),
                                WireCost.decode(entry.value()),
                                ansnOf(head),
                                validFor(head))))
                .toList();
    }

    private List<Address> targets(Address head, Predicate<ClusterTc.Entry> wanted) {
        return entriesOf(head).stream()
                .filter(wanted)
                .map(ClusterTc.Entry::to)
                .distinct()
                .sorted()
                .toList();
    }
}
