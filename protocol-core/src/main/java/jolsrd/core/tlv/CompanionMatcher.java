package jolsrd.core.tlv;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import jolsrd.core.local.LocalNode;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.message.Body;
import jolsrd.message.Companion;
import jolsrd.message.Tlvs;
import jolsrd.message.Vtime;

/**
 * Pairs messages with their companions. A standard node that relays the two may put them into separate packets, reorder
 * them or lose one.
 */
public final class CompanionMatcher<K, B extends Body> {
    /** If a sender's messages arrive without companions for this long, it is taken to be a standard node now. */
    private static final Duration COMPANION_TIMEOUT = Duration.ofSeconds(12);

    /**
     * The most messages that wait for their other half. Few are needed, because the two halves of a pair arrive at most
     * a packet or two apart.
     */
    private static final int MOST_WAITING = 256;

    /** No node that sends companions makes a larger message. */
    private static final int LARGEST_BYTES = 1500;

    private final LocalNode node;
    private final Map<K, Body> waiting = new LinkedHashMap<>();

    /** For each sender whose last message has had no companion, the time since which that has been so. */
    private final ExpiringMap<K, Time> withoutCompanionSince;

    public CompanionMatcher(LocalNode node, ExpiringMap<K, Time> withoutCompanionSince) {
        this.node = node;
        this.withoutCompanionSince = withoutCompanionSince;
    }

    /**
     * Handles a HELLO or a TC. {@code onMatch} is called with the body and its companion's values once both have
     * arrived, or with no values if the sender has turned out to be a standard node.
     */
    public void messageArrived(K from, Vtime validity, B body, BiConsumer<B, Tlvs> onMatch) {
        if (waiting.get(from) instanceof Companion early && early.belongsTo(body)) {
            pair(from, body, early, onMatch);
            return;
        }
        holdUntilMatched(from, body);
        Time unmatchedSince = withoutCompanionSince.getOrDefault(from, Time.NEVER);
        if (node.clock().now().minus(COMPANION_TIMEOUT).compareTo(unmatchedSince) >= 0) {
            withoutCompanionSince.remove(from);
            onMatch.accept(body, Tlvs.NONE);
        } else {
            withoutCompanionSince.put(
                    from,
                    unmatchedSince.orEarlier(node.clock().now()),
                    node.clock().in(validity.duration()));
        }
    }

    // The waiting body is a companion or a B, and belongsTo is never true of a companion.
    @SuppressWarnings("unchecked")
    public void companionArrived(K from, Companion companion, BiConsumer<B, Tlvs> onMatch) {
        Body body = waiting.get(from);
        // A HELLO's companion is not kept, because only the listed addresses would match it to the next HELLO.
        if (body != null && companion.belongsTo(body)) {
            pair(from, (B) body, companion, onMatch);
        } else if (companion.type() == Companion.OF_TC) {
            holdUntilMatched(from, companion);
        }
    }

    private void holdUntilMatched(K from, Body half) {
        waiting.remove(from);
        if (half.size(node.family()) <= LARGEST_BYTES) {
            waiting.put(from, half);
        }
        if (waiting.size() > MOST_WAITING) {
            waiting.remove(waiting.keySet().iterator().next());
        }
    }

    private void pair(K from, B body, Companion companion, BiConsumer<B, Tlvs> onMatch) {
        waiting.remove(from);
        withoutCompanionSince.remove(from);
        onMatch.accept(body, companion.tlvs());
    }
}
