package jolsrd.core.adaptive;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import jolsrd.core.InterfaceId;
import jolsrd.core.Limit;
import jolsrd.core.flooding.Outbox;
import jolsrd.core.node.LocalNode;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Jitter;
import jolsrd.message.Address;
import jolsrd.message.Message;

/** Broadcasts archived messages on one interface, a packet at a time, so that a large mesh's do not swamp it. */
final class CopySender {
    /** A full packet this often takes a sixth of a channel of 1 Mbit/s. */
    private static final Duration GAP = Duration.ofMillis(60);

    private static final int BYTES_AT_A_TIME = 1200;

    /** Neighbors start at different times, so that the later ones can find that there is no need. */
    private static final Duration START_JITTER = Duration.ofMillis(200);

    /** A large archive takes longer than any budget holds, so each sending of it costs this much. */
    private static final Duration PRICE_OF_ALL = Duration.ofMillis(10);

    private final LocalNode node;
    private final InterfaceId on;
    private final Archive archive;
    private final Outbox outbox;
    private final AirtimeBudget budget;
    private final Clock.Timer timer;

    // Originators, in the order of sending.
    private final Set<Address> news = new LinkedHashSet<>();
    private final Set<Address> repairs = new LinkedHashSet<>();
    private final Set<Address> forNewcomers = new LinkedHashSet<>();
    private final Set<Address> newcomers = new HashSet<>();
    private Priority ofRepairs = Priority.REPAIR;

    CopySender(LocalNode node, InterfaceId on, Archive archive, Outbox outbox, AirtimeBudget budget) {
        this.node = node;
        this.on = on;
        this.archive = archive;
        this.outbox = outbox;
        this.budget = budget;
        this.timer = node.clock().timer(this::sendSome);
    }

    void passOn(Address originator) {
        if (news.size() < Limit.NODES.most()) {
            news.add(originator);
        }
        timer.setIfEarlier(node.clock().in(new Jitter(node.random(), GAP).next()));
    }

    /** Sends those that are due, as far as the budget goes. The neighbor's next HELLO will show what is left. */
    void repair(List<Address> originators, Priority priority) {
        if (repairs.addAll(originators.stream().filter(archive::isDueForRepair).toList())) {
            ofRepairs = Collections.max(List.of(ofRepairs, priority));
            timer.setIfEarlier(node.clock().in(new Jitter(node.random(), START_JITTER).next()));
        }
    }

    void sendAll(Address newcomer) {
        if (forNewcomers.isEmpty()) {
            if (!budget.allows(Priority.MAJOR_NEWS)) {
                return;
            }
            budget.spend(PRICE_OF_ALL);
            newcomers.clear();
            // From a random place on, so that several neighbors that send at once complement each other.
            List<Address> order = new ArrayList<>(archive.members(0, 1));
            Collections.rotate(order, node.random().nextInt(order.size()));
            forNewcomers.addAll(order);
            timer.setIfEarlier(node.clock().in(new Jitter(node.random(), START_JITTER).next()));
        }
        if (newcomers.size() < Limit.LINKS.most()) {
            newcomers.add(newcomer);
        }
    }

    void satisfied(Address neighbor) {
        if (newcomers.remove(neighbor) && newcomers.isEmpty()) {
            forNewcomers.clear();
        }
    }

    /** Another node has just broadcast what we hold of this originator, probably for the same neighbor. */
    void overheard(Address originator) {
        repairs.remove(originator);
        forNewcomers.remove(originator);
    }

    private void sendSome() {
        if (!budget.allows(ofRepairs)) {
            repairs.clear();
        }
        Set<Address> queue = !news.isEmpty() ? news : !forNewcomers.isEmpty() ? forNewcomers : repairs;
        boolean repairing = news.isEmpty() && forNewcomers.isEmpty();
        int bytes = 0;
        for (Iterator<Address> next = queue.iterator(); bytes < BYTES_AT_A_TIME && next.hasNext(); next.remove()) {
            Address originator = next.next();
            for (Message copy : archive.copiesFrom(originator)) {
                outbox.sendAsItIs(on, copy);
                bytes += copy.size();
            }
            if (repairing) {
                archive.repaired(originator);
            }
        }
        if (repairing && bytes > 0) {
            budget.spend(ChannelLoad.airtimeOf(bytes));
        }
        if (!news.isEmpty() || !forNewcomers.isEmpty() || !repairs.isEmpty()) {
            timer.set(node.clock().in(GAP));
        } else {
            ofRepairs = Priority.REPAIR;
        }
    }
}
