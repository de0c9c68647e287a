package jolsrd.core.adaptive;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import jolsrd.core.InterfaceId;
import jolsrd.core.flooding.Outbox;
import jolsrd.core.node.LocalNode;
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

    // Two neighbors that can never agree exchange everything at most every 15 s, and at about 500 bytes a second.
    private static final Duration LEAST_PRICE = Duration.ofSeconds(15);
    private static final Duration PRICE_OF_A_NODE = Duration.ofMillis(200);
    private static final int BURST = 3;

    private final LocalNode node;
    private final InterfaceId on;
    private final Archive archive;
    private final Outbox outbox;
    private final Budget budget;
    private final Clock.Timer timer;
    private final Set<Address> news = new LinkedHashSet<>();
    private final Deque<Address> everything = new ArrayDeque<>();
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
        news.add(originator);
        timer.setIfEarlier(node.clock().in(new Jitter(node.random(), GAP).next()));
    }

    void sendAll(Address asker, List<Address> originators) {
        Duration price = Collections.max(List.of(LEAST_PRICE, PRICE_OF_A_NODE.multipliedBy(originators.size())));
        if (everything.isEmpty() && node.clock().hasReached(budget.affordableAt(price.multipliedBy(BURST)))) {
            budget.spend(price);
            askers.clear();
            // From a random place on, so that several neighbors that send at once complement each other.
            List<Address> order = new ArrayList<>(originators);
            Collections.rotate(order, node.random().nextInt(order.size()));
            everything.addAll(order);
            timer.setIfEarlier(node.clock().in(new Jitter(node.random(), START_JITTER).next()));
        }
        if (!everything.isEmpty()) {
            askers.add(asker);
        }
    }

    void satisfied(Address asker) {
        if (askers.remove(asker) && askers.isEmpty()) {
            everything.clear();
        }
    }

    private void sendSome() {
        int bytes = 0;
        while (bytes < BYTES_AT_A_TIME && (!news.isEmpty() || !everything.isEmpty())) {
            Address originator =
                    news.isEmpty() ? everything.remove() : news.iterator().next();
            news.remove(originator);
            for (Message copy : archive.copiesFrom(originator)) {
                outbox.sendAsItIs(on, copy);
                bytes += copy.size();
            }
        }
        if (!news.isEmpty() || !everything.isEmpty()) {
            timer.set(node.clock().in(GAP));
        }
    }
}
