package jolsrd.core.adaptive;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jolsrd.core.InterfaceId;
import jolsrd.core.Limit;
import jolsrd.core.etx.Relevance;
import jolsrd.core.flooding.Outbox;
import jolsrd.core.limit.Limits;
import jolsrd.core.link.Link;
import jolsrd.core.link.LinkId;
import jolsrd.core.node.LocalNode;
import jolsrd.core.repository.Repositories;
import jolsrd.core.seam.Extension;
import jolsrd.core.time.ExpiringMap;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Tlvs;
import org.jspecify.annotations.Nullable;

/**
 * Finds out what a neighbor lacks, and has it sent.
 *
 * <p>Each HELLO carries the total of its sender's digest. If a neighbor's total is what ours would be without one
 * recent TC, we send a copy of that TC. Otherwise both sides put their buckets into their HELLOs, and look for the same
 * in each bucket. A bucket that goes on differing in another way is sent whole. A neighbor that knows less than half of
 * the nodes is sent everything at once.
 */
final class Comparison implements Extension {
    private static final int DIGEST = 7;
    private static final int DIGEST_BYTES = 6;
    private static final int BUCKETS = 8;

    /**
     * Our digest less the one in the last HELLO over a link.
     *
     * @param buckets empty if the HELLO had none, or if they were not needed
     * @param isExplained whether the lack of one recent TC accounts for all of it
     */
    private record Difference(int total, List<Character> buckets, boolean isExplained) {}

    private final LocalNode node;
    private final Repositories sets;
    private final Census census;
    private final Archive archive;
    private final Outbox outbox;
    private final Relevance relevance;
    private final AirtimeBudget budget;
    private final Map<InterfaceId, CopySender> senders = new HashMap<>();
    private final ExpiringMap<LinkId, Difference> differences;

    Comparison(
            Repositories sets,
            Census census,
            Archive archive,
            Outbox outbox,
            Relevance relevance,
            AirtimeBudget budget) {
        this.node = sets.node();
        this.sets = sets;
        this.census = census;
        this.archive = archive;
        this.outbox = outbox;
        this.relevance = relevance;
        this.budget = budget;
        this.differences = new ExpiringMap<>(node.clock(), Limits.atMost(Limit.LINKS.most()));
    }

    @Override
    public void describeHello(InterfaceId on, Hello part, Tlvs.Builder out) {
        Digest ours = archive.digest();
        out.add(DIGEST, DIGEST_BYTES).putChar((char) ours.nodes()).putInt(ours.total());
        if (differences.keys().stream()
                .anyMatch(link -> link.on().equals(on) && !requireNonNull(differences.get(link)).isExplained)) {
            char[] buckets = ours.buckets(ours.suitableBuckets());
            out.add(BUCKETS, buckets.length * Character.BYTES).asCharBuffer().put(buckets);
        }
    }

    @Override
    public void helloDescribed(Link link, Hello part, Tlvs values) {
        ByteBuffer value = values.find(DIGEST, DIGEST_BYTES).orElse(null);
        // Until the link is symmetric at its end too, the neighbor would drop the copies. And if no route uses the
        // link, the neighbor has a better one over which to be told.
        if (value == null || !link.isConfirmed() || !mayCopyTo(link.on()) || !relevance.routesWouldUse(link)) {
            differences.remove(link.id());
            return;
        }
        int theirNodes = value.getChar();
        int total = archive.digest().total() - value.getInt();
        CopySender sender = sender(link.on());
        if (total == 0) {
            differences.remove(link.id());
            sender.satisfied(link.address());
            return;
        }
        int ourNodes = archive.digest().nodes();
        List<Address> lacking = Math.abs(ourNodes - theirNodes) > 1
                ? List.of()
                : archive.explaining(0, 1, difference -> difference == total);
        Difference before = differences.get(link.id());
        Difference now = new Difference(total, lacking.isEmpty() ? bucketGaps(values) : List.of(), !lacking.isEmpty());
        differences.put(link.id(), now, node.clock().in(link.helloInterval().multipliedBy(2)));
        boolean isLarge = Math.abs(ourNodes - theirNodes) > 1 && archive.isSettled();
        if (isLarge && ourNodes > 2 * theirNodes + 1) {
            sender.sendAll(link.address());
            return;
        }
        // Whoever knows fewer nodes lacks routes. Otherwise only some costs are out of date.
        sender.repair(
                now.isExplained ? lacking : inDifferingBuckets(now, before),
                ourNodes > theirNodes ? Priority.MAJOR_NEWS : Priority.REPAIR);
        boolean persists = before != null && before.total == total;
        if (!now.isExplained
                && (isLarge || persists)
                && budget.allows(ourNodes == theirNodes ? Priority.MINOR_NEWS : Priority.MAJOR_NEWS)) {
            node.requestHello(link.on());
        }
    }

    /** By how much each of our buckets exceeds the one in a HELLO. */
    private List<Character> bucketGaps(Tlvs values) {
        ByteBuffer theirs = values.find(BUCKETS).orElse(ByteBuffer.allocate(0));
        int count = theirs.remaining() / Character.BYTES;
        List<Character> gaps = new ArrayList<>();
        if (Digest.isBucketCount(count)) {
            for (char ours : archive.digest().buckets(count)) {
                gaps.add((char) (ours - theirs.getChar()));
            }
        }
        return gaps;
    }

    private List<Address> inDifferingBuckets(Difference now, @Nullable Difference before) {
        int count = now.buckets.size();
        List<Address> lacking = new ArrayList<>();
        for (int bucket = 0; bucket < count; bucket++) {
            char gap = now.buckets.get(bucket);
            if (gap != 0) {
                List<Address> explaining = archive.explaining(bucket, count, difference -> (char) difference == gap);
                boolean persists =
                        before != null && before.buckets.size() == count && before.buckets.get(bucket) == gap;
                lacking.addAll(explaining.isEmpty() && persists ? archive.members(bucket, count) : explaining);
            }
        }
        return lacking;
    }

    /** olsrd would take an old message for a sign that its originator has restarted. */
    boolean mayCopyTo(InterfaceId on) {
        return !census.knowsPlainNode()
                || sets.links().on(on).stream()
                        .allMatch(link -> !link.isSymmetric() || census.isAdaptive(link.neighbor()));
    }

    CopySender sender(InterfaceId on) {
        senders.keySet().removeIf(id -> node.interfaceWith(id) == null);
        return senders.computeIfAbsent(on, id -> new CopySender(node, id, archive, outbox, budget));
    }
}
