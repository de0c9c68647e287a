package jolsrd.core.ext.auth;

import java.time.Duration;
import jolsrd.core.Limit;
import jolsrd.core.limit.Limits;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.TokenBucket;

/** Limits the rate of packets accepted from each sender. Senders that do not fit in the table share one limit. */
final class SenderRateLimit {
    private static final Duration PRICE = Duration.ofSeconds(1).dividedBy(Limit.PACKETS_A_SECOND.most());
    private static final Duration CREDIT = Duration.ofSeconds(2);
    private static final Duration REMEMBERED = Duration.ofMinutes(1);

    private final LocalNode node;
    private final ExpiringMap<LinkId, TokenBucket> budgets;
    private final TokenBucket shared;

    SenderRateLimit(LocalNode node) {
        this.node = node;
        this.budgets = new ExpiringMap<>(node.clock(), Limits.atMost(2 * Limit.LINKS.most()));
        this.shared = new TokenBucket(node.clock());
    }

    boolean admits(LinkId sender) {
        budgets.refresh(sender, new TokenBucket(node.clock()), node.clock().in(REMEMBERED));
        TokenBucket tokenBucket = budgets.getOrDefault(sender, shared);
        if (!node.clock().hasReached(tokenBucket.affordableAt(CREDIT))) {
            node.limits().recordRefusal(Limit.PACKETS_A_SECOND);
            return false;
        }
        tokenBucket.spend(PRICE);
        return true;
    }
}
