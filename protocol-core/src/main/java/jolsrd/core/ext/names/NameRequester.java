package jolsrd.core.ext.names;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.core.InterfaceId;
import jolsrd.core.Limit;
import jolsrd.core.limit.Limits;
import jolsrd.core.local.LocalNode;
import jolsrd.core.packet.Outbox;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.routing.Paths;
import jolsrd.core.time.Clock;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Spans;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.NameExchange;

/**
 * Asks neighbors for the names of the nodes that we can reach, if we lack them or they are about to expire. It asks the
 * next hop toward each node, so that only one neighbor answers, and one that is nearer to the source than we are.
 */
final class NameRequester {
    /** The pause before each request for one node. The first gives a new node's own flood time to arrive. */
    private static final List<Duration> PAUSES =
            List.of(Duration.ofSeconds(3), Duration.ofSeconds(6), Duration.ofSeconds(12), Duration.ofSeconds(24));

    /** A node about which no neighbor has answered probably announces no names, and is left alone for this long. */
    private static final Duration PAUSE_AFTER_LAST_REQUEST = Duration.ofHours(1);

    /** Names are requested this long before they expire, which leaves time for all requests. */
    private static final Duration EXPIRY_MARGIN = Duration.ofSeconds(90);

    /** Names with a short validity are requested when one part in this many is left. */
    private static final int SHORT_VALIDITY_PARTS = 8;

    /** How long a request may wait to share a packet with another message. */
    private static final Duration SHARING_DELAY = Duration.ofSeconds(2);

    /** The least time between two rounds of requests. */
    private static final Duration ROUND_GAP = Duration.ofSeconds(2);

    /** More would be of no use, since the answers are sent at a limited rate. */
    private static final int MOST_NODES_PER_ROUND = 500;

    private record Attempts(int made, Time next) {}

    /** Where a request goes. Without a neighbor, it is meant for all on the interface. */
    private record Recipient(InterfaceId on, Optional<Address> neighbor) {}

    private final LocalNode node;
    private final Repositories sets;
    private final Paths paths;
    private final Outbox outbox;
    private final Clock.Timer timer;

    /** The nodes not to ask about until their tuple expires. */
    private final ExpiringMap<Address, Boolean> settled;

    private final Map<Address, Attempts> wanted = new LinkedHashMap<>();
    private boolean started;

    NameRequester(Repositories sets, Paths paths, Outbox outbox) {
        this.node = sets.node();
        this.sets = sets;
        this.paths = paths;
        this.outbox = outbox;
        this.timer = node.clock().timer(this::sendRound);
        this.settled = new ExpiringMap<>(node.clock(), this::update, Limits.atMost(2 * Limit.NODES.most()));
        node.limits().observeSweeps(settled::removeIf);
        paths.observe(this::update);
    }

    /** Begins to ask, also about the nodes that are already known. */
    void start() {
        if (!started) {
            started = true;
            node.limits().knownNodes().addresses().forEach(this::update);
            sets.neighbors().symmetric().forEach(neighbor -> update(neighbor.address()));
        }
    }

    boolean isStarted() {
        return started;
    }

    void namesLearned(Address originator, Duration validFor) {
        Duration margin = Collections.min(List.of(EXPIRY_MARGIN, Spans.divide(validFor, SHORT_VALIDITY_PARTS)));
        settled.put(originator, true, node.clock().in(validFor.minus(margin)));
    }

    /** A node that has left may come back with names, and we may miss their flood. */
    void namesWithdrawn(Address originator) {
        settled.remove(originator);
    }

    private void update(Address address) {
        if (!started || settled.contains(address) || !paths.reaches(address) || node.hasAddress(address)) {
            wanted.remove(address);
        } else if (!wanted.containsKey(address) && wanted.size() < Limit.NODES.most()) {
            Time first = node.clock().in(PAUSES.get(0));
            wanted.put(address, new Attempts(0, first));
            timer.setIfEarlier(first);
        }
    }

    private void sendRound() {
        Map<Recipient, List<Address>> requests = new LinkedHashMap<>();
        List<Map.Entry<Address, Attempts>> due = wanted.entrySet().stream()
                .filter(entry -> node.clock().hasReached(entry.getValue().next()))
                .limit(MOST_NODES_PER_ROUND)
                .map(Map.Entry::copyOf)
                .toList();
        for (Map.Entry<Address, Attempts> entry : due) {
            Address originator = entry.getKey();
            int made = entry.getValue().made() + 1;
            boolean isLast = made == PAUSES.size();
            for (Recipient recipient : isLast ? allNeighbors() : nextHopTo(originator)) {
                requests.computeIfAbsent(recipient, unused -> new ArrayList<>()).add(originator);
            }
            wanted.remove(originator);
            if (isLast) {
                settled.put(originator, true, node.clock().in(PAUSE_AFTER_LAST_REQUEST));
            } else {
                wanted.put(originator, new Attempts(made, node.clock().in(PAUSES.get(made))));
            }
        }
        requests.forEach(this::send);
        wanted.values().stream()
                .map(Attempts::next)
                .min(Time::compareTo)
                .ifPresent(next -> timer.set(next.orLater(node.clock().in(ROUND_GAP))));
    }

    private List<Recipient> nextHopTo(Address originator) {
        return paths.firstLinkTo(originator).stream()
                .map(link -> new Recipient(link.on(), Optional.of(link.neighbor())))
                .toList();
    }

    /** The last request goes to all, because the next hop may be an olsrd, which never answers. */
    private List<Recipient> allNeighbors() {
        return node.interfaces().stream()
                .filter(each -> sets.links().hasAnyOn(each.id()))
                .map(each -> new Recipient(each.id(), Optional.empty()))
                .toList();
    }

    private void send(Recipient recipient, List<Address> originators) {
        int capacity = NameExchange.Request.capacity(node.family(), outbox.maxBodyBytes());
        for (int first = 0; first < originators.size(); first += capacity) {
            List<Address> part = originators.subList(first, Math.min(originators.size(), first + capacity));
            outbox.sendWithin(
                    recipient.on(),
                    new NameExchange.Request(recipient.neighbor(), part).toBody(node.family()),
                    Duration.ZERO,
                    SHARING_DELAY);
        }
    }
}
