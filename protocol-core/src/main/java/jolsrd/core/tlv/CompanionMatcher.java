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

/** Pairs messages with their companions, which a plain relay may part, reorder or lose. */
public final class CompanionMatcher<K, B extends Body> {
    /** A sender whose messages have come alone for this long has been replaced by a plain one. */
    private static final Duration PATIENCE = Duration.ofSeconds(12);

    /** A pair is parted by a packet or two, if at all, so few halves need to wait. */
    private static final int MOST_WAITING = 256;

    /** No node that sends companions makes a larger message. */
    private static final int LARGEST_BYTES = 1500;

    private final LocalNode node;
    private final Map<K, Body> waiting = new LinkedHashMap<>();

    /** The senders, each with the time since which its messages have come alone. */
    private final ExpiringMap<K, Time> extended;

    public CompanionMatcher(LocalNode node, ExpiringMap<K, Time> extended) {
        this.node = node;
        this.extended = extended;
    }

    /** {@code described} gets the body with its companion's values, or with none if its sender is plain. */
    public void messageArrived(K from, Vtime validity, B body, BiConsumer<B, Tlvs> described) {
        if (waiting.get(from) instanceof Companion early && early.belongsTo(body)) {
            pair(from, validity, body, early, described);
            return;
        }
        hold(from, body);
        // A sender without an entry is timed too, since its last companion may have come with a goodbye.
        Time aloneSince = extended.getOrDefault(from, Time.NEVER);
        if (node.clock().now().minus(PATIENCE).compareTo(aloneSince) >= 0) {
            extended.remove(from);
            described.accept(body, Tlvs.NONE);
        } else {
            extended.put(
                    from, aloneSince.orEarlier(node.clock().now()), node.clock().in(validity.duration()));
        }
    }

    @SuppressWarnings("unchecked") // what waits is a companion or a B, and a companion belongs to no companion
    public void companionArrived(K from, Vtime validity, Companion companion, BiConsumer<B, Tlvs> described) {
        Body body = waiting.get(from);
        // A HELLO's companion is not held: nothing but the addresses would tie it to the next HELLO.
        if (body != null && companion.belongsTo(body)) {
            pair(from, validity, (B) body, companion, described);
        } else if (companion.type() == Companion.OF_TC) {
            hold(from, companion);
        }
    }

    private void hold(K from, Body half) {
        waiting.remove(from);
        if (half.size(node.family()) <= LARGEST_BYTES) {
            waiting.put(from, half);
        }
        if (waiting.size() > MOST_WAITING) {
            waiting.remove(waiting.keySet().iterator().next());
        }
    }

    private void pair(K from, Vtime validity, B body, Companion companion, BiConsumer<B, Tlvs> described) {
        waiting.remove(from);
        extended.put(from, Time.NEVER, node.clock().in(validity.duration()));
        described.accept(body, companion.tlvs());
    }
}
