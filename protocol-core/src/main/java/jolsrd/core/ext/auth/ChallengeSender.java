package jolsrd.core.ext.auth;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import jolsrd.core.InterfaceId;
import jolsrd.core.limit.Limits;
import jolsrd.core.local.LocalNode;
import jolsrd.core.packet.Outbox;
import jolsrd.core.time.Clock;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Jitter;
import jolsrd.core.time.Time;
import jolsrd.message.Challenges;

/**
 * Sends the challenge requests and replies of replay protection. It batches them into few packets, since anyone can
 * provoke them by replaying recorded packets. Those that are not urgent wait for a packet that is sent anyway.
 */
final class ChallengeSender {
    private static final Duration JITTER = Duration.ofMillis(5);
    private static final Duration LEAST_GAP = Duration.ofMillis(20);

    /**
     * The least time before the same request or reply is sent again. RFC 8967 §4.3.1.1 suggests this limit for each
     * neighbor. We apply it to each nonce, so that a replayed request does not delay the reply to a genuine one.
     */
    private static final Duration REPEAT_GAP = Duration.ofMillis(300);

    private static final int MOST_IN_A_REPEAT_GAP = 256;

    private static final int MOST_WAITING = 256;

    private final LocalNode node;
    private final Outbox outbox;
    private final Map<InterfaceId, Set<Challenges.Entry>> waiting = new TreeMap<>();
    private final ExpiringMap<Challenges.Entry, Boolean> recent;
    private final Clock.Timer sendTimer;
    private Time notBefore = Time.EXPIRED;

    ChallengeSender(LocalNode node, Outbox outbox) {
        this.node = node;
        this.outbox = outbox;
        this.recent = new ExpiringMap<>(node.clock(), Limits.atMost(MOST_IN_A_REPEAT_GAP));
        this.sendTimer = node.clock().timer(this::flush);
        outbox.beforeEachSend(this::sendWaiting);
    }

    void sendSoon(InterfaceId on, Challenges.Entry entry) {
        if (recent.contains(entry)) {
            return;
        }
        recent.put(entry, true, node.clock().in(REPEAT_GAP));
        if (recent.contains(entry)) {
            waitingOn(on).add(entry);
            sendTimer.setIfEarlier(
                    node.clock().in(new Jitter(node.random(), JITTER).next()).orLater(notBefore));
        }
    }

    void sendWithNextPacket(InterfaceId on, Challenges.Entry entry) {
        if (waitingOn(on).size() < MOST_WAITING) {
            waitingOn(on).add(entry);
        }
    }

    private Set<Challenges.Entry> waitingOn(InterfaceId on) {
        waiting.keySet().removeIf(id -> node.findInterface(id) == null);
        return waiting.computeIfAbsent(on, unused -> new LinkedHashSet<>());
    }

    private void flush() {
        notBefore = node.clock().in(LEAST_GAP);
        node.interfaces().forEach(each -> sendWaiting(each.id()));
    }

    private void sendWaiting(InterfaceId on) {
        Set<Challenges.Entry> entries = waiting.remove(on);
        if (entries != null) {
            outbox.send(on, new Challenges(List.copyOf(entries)), Duration.ZERO);
        }
    }
}
