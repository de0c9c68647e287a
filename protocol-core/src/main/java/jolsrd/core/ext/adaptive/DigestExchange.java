package jolsrd.core.ext.adaptive;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jolsrd.core.InterfaceId;
import jolsrd.core.Limit;
import jolsrd.core.limit.Limits;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.metric.LinkRelevance;
import jolsrd.core.packet.Outbox;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.core.tlv.TlvType;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Tlvs;
import org.jspecify.annotations.Nullable;

/**
 * Compares our digest with each neighbor's to find out which messages the neighbor lacks, and has copies of them sent.
 *
 * <p>Each HELLO carries the total of its sender's digest. If a neighbor's total is what ours would be without one
 * recent TC, we send a copy of that TC. Otherwise both sides put their bucket sums into their HELLOs, and apply the
 * same test to each bucket. If a bucket keeps differing and no single TC explains that, all its messages are sent.
 *
 * <p>A neighbor that keeps knowing fewer nodes than we do lacks routes, and is sent every bucket that differs. One that
 * knows less than half of the nodes is sent everything at once, and sends us the little that it knows.
 */
final class DigestExchange implements TlvExtension {
    private static final int DIGEST_BYTES = 6;

    /** The lowest delivery ratio that we assume for a link. A weaker link is of no use to a route. */
    private static final double LEAST_DELIVERY = 0.1;

    /**
     * Our digest minus the digest in the last HELLO that came over a link.
     *
     * @param buckets the difference in each bucket; empty if the HELLO had no bucket sums, or if they were not needed
     * @param matchingOriginators each originator for which one missed recent TC would account for the whole difference
     */
    private record Difference(int nodes, int total, List<Character> buckets, List<Address> matchingOriginators) {
        boolean hasMatchingOriginator() {
            return !matchingOriginators.isEmpty();
        }

        boolean hasKnownBuckets() {
            return hasMatchingOriginator() || !buckets.isEmpty();
        }

        boolean affectsBucket(int bucket) {
            return buckets.isEmpty()
                    ? matchingOriginators.stream().anyMatch(originator -> Digest.bucketOf(originator) == bucket)
                    : buckets.get(bucket % buckets.size()) != 0;
        }
    }

    private final LocalNode node;
    private final Repositories sets;
    private final AdaptiveNodeSet adaptiveNodes;
    private final TopologyArchive archive;
    private final Outbox outbox;
    private final LinkRelevance relevance;
    private final AdaptiveTimers timers;
    private final AirtimeBudget budget;
    private final Map<InterfaceId, CopySender> senders = new HashMap<>();
    private final ExpiringMap<LinkId, Difference> differences;

    DigestExchange(
            Repositories sets,
            AdaptiveNodeSet adaptiveNodes,
            TopologyArchive archive,
            Outbox outbox,
            LinkRelevance relevance,
            AdaptiveTimers timers) {
        this.node = sets.node();
        this.sets = sets;
        this.adaptiveNodes = adaptiveNodes;
        this.archive = archive;
        this.outbox = outbox;
        this.relevance = relevance;
        this.timers = timers;
        this.budget = timers.budget();
        this.differences = new ExpiringMap<>(node.clock(), Limits.atMost(Limit.LINKS.most()));
    }

    @Override
    public void writeHelloTlvs(InterfaceId on, Hello part, Tlvs.Builder out) {
        Digest ours = archive.digest();
        out.add(TlvType.DIGEST, DIGEST_BYTES).putChar((char) ours.nodeCount()).putInt(ours.total());
        if (differences.keys().stream()
                .anyMatch(link -> link.on().equals(on)
                        && !requireNonNull(differences.get(link)).hasMatchingOriginator())) {
            char[] buckets = ours.bucketSums(ours.suitableBucketCount());
            out.add(TlvType.DIGEST_BUCKETS, buckets.length * Character.BYTES)
                    .asCharBuffer()
                    .put(buckets);
        }
    }

    @Override
    public void readHelloTlvs(Link link, Hello part, Tlvs values) {
        ByteBuffer value = values.find(TlvType.DIGEST, DIGEST_BYTES).orElse(null);
        // Until the neighbor too regards the link as symmetric, it would drop the copies. And if no route uses the
        // link, the neighbor can get the copies over a better one.
        if (value == null || !link.isConfirmed() || !mayCopyTo(link.on()) || !relevance.routesWouldUse(link)) {
            differences.remove(link.id());
            return;
        }
        int nodes = archive.digest().nodeCount() - value.getChar();
        int total = archive.digest().total() - value.getInt();
        if (total == 0 || nodes <= 0) {
            copySenderOn(link.on()).cancelBacklogFor(link.address());
        }
        if (total == 0) {
            differences.remove(link.id());
            return;
        }
        List<Address> matchingOriginators = Math.abs(nodes) > 1
                ? List.of()
                : archive.membersMatchingDifference(0, 1, difference -> difference == total);
        Difference previous = differences.get(link.id());
        Difference current = new Difference(
                nodes,
                total,
                matchingOriginators.isEmpty() ? bucketDifferences(values) : List.of(),
                matchingOriginators);
        // Keep the difference until we have probably heard the neighbor's next HELLO.
        double delivery =
                Math.max(LEAST_DELIVERY, timers.deliveryForRepeats(link).inbound());
        differences.put(
                link.id(), current, node.clock().in(link.helloInterval().multipliedBy(Math.round(2 / delivery))));
        sendMissingCopies(link, current, previous);
    }

    private void sendMissingCopies(Link link, Difference current, @Nullable Difference previous) {
        CopySender sender = copySenderOn(link.on());
        int sends = timers.deliveryForRepeats(link).transmissionsNeeded();
        int ourNodes = archive.digest().nodeCount();
        int theirNodes = ourNodes - current.nodes;
        boolean isFlooded = archive.isMostlyFlooded(Math.max(ourNodes, theirNodes));
        boolean isLarge = Math.abs(current.nodes) > 1 && isFlooded;
        if (isLarge && 2 * theirNodes + 1 < ourNodes) {
            sender.sendBuckets(link.address(), bucket -> true, sends);
            return;
        } else if (isLarge && 2 * ourNodes + 1 < theirNodes && previous == null) {
            // We may be a part of the mesh that the neighbor has not heard of. The digests would show that only once we
            // have received all that the neighbor knows, which takes long over a weak link.
            sender.sendBuckets(link.address(), bucket -> true, sends);
        }
        // A neighbor that knows fewer nodes than we do lacks routes. Otherwise only some costs are out of date.
        boolean lacksRoutes = current.nodes > 0;
        if (lacksRoutes && previous != null && current.hasKnownBuckets() && timers.isSteady() && isFlooded) {
            sender.sendBuckets(link.address(), current::affectsBucket, sends);
        } else {
            sender.repair(
                    current.hasMatchingOriginator()
                            ? current.matchingOriginators
                            : originatorsInDifferingBuckets(current, previous),
                    lacksRoutes ? AirtimePriority.MAJOR_NEWS : AirtimePriority.REPAIR);
        }
        boolean persists = previous != null && previous.total == current.total;
        // Send an extra HELLO with the bucket sums only if one side knows fewer nodes. Otherwise the sums can wait for
        // the next HELLO that is sent anyway.
        if (current.nodes != 0
                && !current.hasMatchingOriginator()
                && (isLarge || persists)
                && budget.allows(AirtimePriority.MAJOR_NEWS)) {
            node.requestHello(link.on());
        }
    }

    /** Returns by how much each of our bucket sums exceeds the neighbor's sum in a HELLO. */
    private List<Character> bucketDifferences(Tlvs values) {
        ByteBuffer theirs = values.find(TlvType.DIGEST_BUCKETS).orElse(ByteBuffer.allocate(0));
        int count = theirs.remaining() / Character.BYTES;
        List<Character> bucketDifferences = new ArrayList<>();
        if (Digest.isBucketCount(count)) {
            for (char ours : archive.digest().bucketSums(count)) {
                bucketDifferences.add((char) (ours - theirs.getChar()));
            }
        }
        return bucketDifferences;
    }

    private List<Address> originatorsInDifferingBuckets(Difference current, @Nullable Difference previous) {
        int count = current.buckets.size();
        List<Address> lacking = new ArrayList<>();
        for (int bucket = 0; bucket < count; bucket++) {
            char bucketDifference = current.buckets.get(bucket);
            if (bucketDifference != 0) {
                List<Address> matchingOriginators = archive.membersMatchingDifference(
                        bucket, count, difference -> (char) difference == bucketDifference);
                boolean persists = previous != null
                        && previous.buckets.size() == count
                        && previous.buckets.get(bucket) == bucketDifference;
                lacking.addAll(
                        matchingOriginators.isEmpty() && persists
                                ? archive.members(bucket, count)
                                : matchingOriginators);
            }
        }
        return lacking;
    }

    /**
     * Whether copies may be sent on this interface. They may not if it has a fixed-timer neighbor, because olsrd would
     * take an old message for a sign that its originator has restarted.
     */
    boolean mayCopyTo(InterfaceId on) {
        return !adaptiveNodes.knowsFixedTimerNode()
                || sets.links().on(on).stream()
                        .allMatch(link -> !link.isSymmetric() || adaptiveNodes.isAdaptive(link.neighbor()));
    }

    CopySender copySenderOn(InterfaceId on) {
        senders.keySet().removeIf(id -> node.findInterface(id) == null);
        return senders.computeIfAbsent(
                on, id -> new CopySender(node, id, archive, outbox, budget, timers::hasQueueingDelay));
    }
}
