package jolsrd.core.ext.auth;

import java.time.Duration;
import jolsrd.core.Limit;
import jolsrd.core.limit.Limits;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Spans;
import jolsrd.core.time.TokenBucket;

/** Limits the rate of packets accepted from each sender. Senders that do not fit in the table share one limit. */
final class SenderRateLimit {
    private static final Duration TIME_PER_PACKET = Spans.divide(Duration.ofSeconds(1), Limit.PACKETS_A_SECOND.most());
    private static final Duration BURST = Duration.ofSeconds(2);
    private static final Duration BUCKET_RETENTION = Duration.ofMinutes(1);

    private final LocalNode node;
    private final ExpiringMap<LinkId, TokenBucket> buckets;
    private final TokenBucket sharedBucket;

    SenderRateLimit(LocalNode node) {
        this.node = node;
        this.buckets = new ExpiringMap<>(node.clock(), Limits.atMost(2 * Limit.LINKS.most()));
        this.sharedBucket = new TokenBucket(node.clock());
    }

    boolean admits(LinkId sender) {
        buckets.refresh(sender, new TokenBucket(node.clock()), node.clock().in(BUCKET_RETENTION));
        TokenBucket tokenBucket = buckets.getOrDefault(sender, sharedBucket);
        if (!node.clock().hasReached(tokenBucket.affordableAt(BURST))) {
            node.limits().recordRefusal(Limit.PACKETS_A_SECOND);
            return false;
        }
        tokenBucket.spend(TIME_PER_PACKET);
        return true;
    }
}
