package jolsrd.core.adaptive;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jolsrd.core.InterfaceId;
import jolsrd.core.Limit;
import jolsrd.core.flooding.Outbox;
import jolsrd.core.limit.Limits;
import jolsrd.core.link.Link;
import jolsrd.core.link.LinkId;
import jolsrd.core.node.LocalNode;
import jolsrd.core.repository.Repositories;
import jolsrd.core.seam.Extension;
import jolsrd.core.seam.LinkMetric;
import jolsrd.core.time.ExpiringMap;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Tlvs;

/**
 * Finds out what a neighbor lacks, and has it sent.
 *
 * <p>Each HELLO carries the total of its sender's digest. A node that hears another total than its own puts its
 * buckets into its next HELLO, and neighbors send copies of what they hold in the buckets that differ. A neighbor that
 * knows less than half of the nodes is sent everything at once.
 */
final class Comparison implements Extension {
    private static final int DIGEST = 7;
    private static final int DIGEST_BYTES = 6;
    private static final int BUCKETS = 8;
    private static final int MOST_TIMES = 16;

    /** The last HELLO over a link, if its digest differed from ours. */
    private record Difference(int total, int nodes) {}

    private final LocalNode node;
    private final Repositories sets;
    private final Census census;
    private final Archive archive;
    private final Outbox outbox;
    private final LinkMetric metric;
    private final Map<InterfaceId, CopySender> senders = new HashMap<>();
    private final ExpiringMap<LinkId, Difference> differences;

    Comparison(Repositories sets, Census census, Archive archive, Outbox outbox, LinkMetric metric) {
        this.node = sets.node();
        this.sets = sets;
        this.census = census;
        this.archive = archive;
        this.outbox = outbox;
        this.metric = metric;
        this.differences = new ExpiringMap<>(node.clock(), Limits.atMost(Limit.LINKS.most()));
    }

    @Override
    public void describeHello(InterfaceId on, Hello part, Tlvs.Builder out) {
        Digest ours = archive.digest();
        out.add(DIGEST, DIGEST_BYTES).putChar((char) ours.nodes()).putInt(ours.total());
        if (differences.keys().stream().anyMatch(link -> link.on().equals(on))) {
            char[] buckets = ours.buckets(ours.suitableBuckets());
            out.add(BUCKETS, buckets.length * Character.BYTES).asCharBuffer().put(buckets);
        }
    }

    @Override
    public void helloDescribed(Link link, Hello part, Tlvs values) {
        ByteBuffer value = values.find(DIGEST, DIGEST_BYTES).orElse(null);
        // Until the link is symmetric at its end too, the neighbor would drop the copies.
        if (value == null || !link.isConfirmed() || !mayCopyTo(link.on())) {
            differences.remove(link.id());
            return;
        }
        int theirNodes = value.getChar();
        Difference difference = new Difference(
                archive.digest().total() - value.getInt(), archive.digest().nodes() - theirNodes);
        Difference before = differences.get(link.id());
        CopySender sender = sender(link.on());
        if (difference.total() == 0) {
            differences.remove(link.id());
            sender.satisfied(link.address());
            return;
        }
        differences.put(link.id(), difference, node.clock().in(link.validFor()));
        if (!sender.canAffordMore()) {
            return;
        }
        // A flood in progress makes digests differ once, and seldom in their number of nodes.
        if (before != null && (before.equals(difference) || (before.nodes() != 0 && difference.nodes() != 0))) {
            node.requestHello(link.on());
        }
        if (difference.nodes() > theirNodes + 1) {
            sender.send(link.address(), archive.members(bucket -> true, 1, false), times(link));
        } else if (before != null || times(link) > 1) {
            values.find(BUCKETS)
                    .ifPresent(buckets -> sender.send(link.address(), inDifferingBuckets(buckets), times(link)));
        }
    }

    private List<Address> inDifferingBuckets(ByteBuffer theirs) {
        int count = theirs.remaining() / Character.BYTES;
        if (!Digest.isBucketCount(count)) {
            return List.of();
        }
        char[] ours = archive.digest().buckets(count);
        return archive.members(bucket -> ours[bucket] != theirs.getChar(bucket * Character.BYTES), count, true);
    }

    /** Once over a good link, and over a weak one so often that most copies arrive. */
    private int times(Link link) {
        double delivery = metric.deliveryOf(link).outbound();
        return delivery > 0.7
                ? 1
                : (int) Math.min(MOST_TIMES, Math.ceil(Math.log(0.15) / Math.log(1 - Math.max(delivery, 0.01))));
    }

    /** olsrd would take an old message for a sign that its originator has restarted. */
    boolean mayCopyTo(InterfaceId on) {
        return !census.knowsPlainNode()
                || sets.links().on(on).stream()
                        .allMatch(link -> !link.isSymmetric() || census.isAdaptive(link.neighbor()));
    }

    CopySender sender(InterfaceId on) {
        senders.keySet().removeIf(id -> node.interfaceWith(id) == null);
        return senders.computeIfAbsent(on, id -> new CopySender(node, id, archive, outbox));
    }
}
