package jolsrd.core.adaptive;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jolsrd.core.InterfaceId;
import jolsrd.core.Limit;
import jolsrd.core.flooding.Outbox;
import jolsrd.core.node.LocalNode;
import jolsrd.core.time.Budget;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Jitter;
import jolsrd.message.Address;
import jolsrd.message.Message;

/** Broadcasts archived messages on one interface, a packet at a time, so that a large mesh's do not swamp it. */
final class CopySender {
    private static final Duration GAP = Duration.ofMillis(20);
    private static final int BYTES_AT_A_TIME = 1200;

    /** Neighbors start at different times, so that the later ones can find that there is no need. */
    private static final Duration START_JITTER = Duration.ofMillis(200);

    /** The whole archive may go six times in a row, and then once in this time, however neighbors disagree. */
    private static final Duration PRICE_OF_ALL = Duration.ofSeconds(20);

    private static final int BURST = 6;

    private final LocalNode node;
    private final InterfaceId on;
    private final Archive archive;
    private final Outbox outbox;
    private final Budget budget;
    private final Clock.Timer timer;

    // Originators in the order of sending, each with the times that it is still to be sent.
    private final Map<Address, Integer> news = new LinkedHashMap<>();
    private final Map<Address, Integer> wanted = new LinkedHashMap<>();
    private final Set<Address> askers = new HashSet<>();

    CopySender(LocalNode node, InterfaceId on, Archive archive, Outbox outbox) {
        this.node = node;
        this.on = on;
        this.archive = archive;
        this.outbox = outbox;
        this.budget = new Budget(node.clock());
        this.timer = node.clock().timer(this::sendSome);
    }

    void passOn(Address originator) {
        if (news.size() < Limit.NODES.most()) {
            news.put(originator, 1);
        }
        timer.setIfEarlier(node.clock().in(new Jitter(node.random(), GAP).next()));
    }

    boolean canAffordMore() {
        return node.clock().hasReached(budget.affordableAt(PRICE_OF_ALL.multipliedBy(BURST)));
    }

    void send(Address asker, List<Address> originators, int times) {
        if (originators.isEmpty()) {
            return;
        } else if (wanted.isEmpty()) {
            askers.clear();
        }
        if (askers.size() < Limit.LINKS.most()) {
            askers.add(asker);
        }
        // From a random place on, so that several neighbors that send at once complement each other.
        List<Address> order = new ArrayList<>(originators);
        Collections.rotate(order, node.random().nextInt(order.size()));
        int before = wanted.size();
        order.forEach(originator -> wanted.merge(originator, times, Math::max));
        budget.spend(Duration.ofNanos(PRICE_OF_ALL.toNanos()
                * (wanted.size() - before)
                / Math.max(1, archive.digest().nodes())));
        timer.setIfEarlier(node.clock().in(new Jitter(node.random(), START_JITTER).next()));
    }

    void satisfied(Address asker) {
        if (askers.remove(asker) && askers.isEmpty()) {
            wanted.clear();
        }
    }

    private void sendSome() {
        Map<Address, Integer> queue = news.isEmpty() ? wanted : news;
        Map<Address, Integer> again = new LinkedHashMap<>(); // in another packet, or they would be lost together
        Iterator<Map.Entry<Address, Integer>> next = queue.entrySet().iterator();
        int bytes = 0;
        while (bytes < BYTES_AT_A_TIME && next.hasNext()) {
            Map.Entry<Address, Integer> entry = next.next();
            for (Message copy : archive.copiesFrom(entry.getKey())) {
                outbox.sendAsItIs(on, copy);
                bytes += copy.size();
            }
            if (entry.getValue() > 1) {
                again.put(entry.getKey(), entry.getValue() - 1);
            }
            next.remove();
        }
        queue.putAll(again);
        if (!news.isEmpty() || !wanted.isEmpty()) {
            timer.set(node.clock().in(GAP));
        }
    }
}
