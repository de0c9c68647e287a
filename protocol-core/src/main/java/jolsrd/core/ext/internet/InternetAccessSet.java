package jolsrd.core.ext.internet;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.SortedMap;
import java.util.TreeMap;
import jolsrd.core.limit.Limits;
import jolsrd.core.local.LocalNode;
import jolsrd.core.time.Clock;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.InternetAccess;
import jolsrd.message.Message;
import jolsrd.message.SequenceNumber;

/** Holds the latest Internet access (IA) message of each node that has an uplink. */
final class InternetAccessSet {
    private static final Duration LONGEST_REORDERING = Duration.ofSeconds(10);

    /** The most IAs kept. An IA is large, and no node needs more candidates for its Internet links. */
    private static final int MOST_MESSAGES = 1000;

    private record Received(InternetAccess access, SequenceNumber number, Time time) {}

    private final Clock clock;
    private final ExpiringMap<Address, Received> messages;

    InternetAccessSet(LocalNode node, Runnable changed) {
        this.clock = node.clock();
        this.messages = new ExpiringMap<>(clock, originator -> changed.run(), Limits.atMost(MOST_MESSAGES));
    }

    void process(Message message, InternetAccess access) {
        Received last = messages.get(message.originator());
        boolean overtaken = last != null
                && last.access().card().publicKey().equals(access.card().publicKey())
                && last.number().isNewerThan(message.sequence())
                && !clock.hasReached(last.time().plus(LONGEST_REORDERING));
        if (!overtaken) {
            messages.put(
                    message.originator(),
                    new Received(access, message.sequence(), clock.now()),
                    clock.in(message.validity().duration()));
        }
    }

    /** Returns the IAs of the nodes whose uplink is up, by their main addresses. */
    SortedMap<Address, InternetAccess> online() {
        SortedMap<Address, InternetAccess> online = new TreeMap<>();
        for (Address originator : messages.keys()) {
            InternetAccess access = requireNonNull(messages.get(originator)).access();
            if (access.card().isOnline()) {
                online.put(originator, access);
            }
        }
        return online;
    }
}
