package jolsrd.core.ext.names;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import jolsrd.core.InterfaceId;
import jolsrd.core.Limit;
import jolsrd.core.RouterState.NameEntry;
import jolsrd.core.limit.Limits;
import jolsrd.core.local.LocalNode;
import jolsrd.core.packet.Outbox;
import jolsrd.core.time.Clock;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Jitter;
import jolsrd.core.time.TokenBucket;
import jolsrd.message.Address;
import jolsrd.message.NameExchange;
import jolsrd.message.NameMessage;

/** Answers neighbors' requests for names. It sends one packet at a time, so that it does not swamp the channel. */
final class NameCopySender {
    private static final Duration PACKET_GAP = Duration.ofMillis(100);

    /** Nodes start after a random delay, so that one that overhears another's answer can drop its own. */
    private static final Duration START_JITTER = Duration.ofMillis(500);

    /** In the long run we send one packet in this time, which is 0.5 % of a channel of 1 Mbit/s. */
    private static final Duration PACKET_PRICE = Duration.ofSeconds(2);

    /** The burst allows 150 packets, which hold the names of about 4,000 nodes. */
    private static final Duration CREDIT = PACKET_PRICE.multipliedBy(150);

    /** How long we remember a request that we could not answer. */
    private static final Duration REQUEST_VALIDITY = Duration.ofMinutes(1);

    private record Wish(InterfaceId on, Address originator) {}

    private final LocalNode node;
    private final Outbox outbox;
    private final Function<Address, Optional<NameEntry>> held;
    private final Clock.Timer timer;
    private final TokenBucket budget;
    private final Set<Wish> toSend = new LinkedHashSet<>();

    /** When two meshes meet, a node is asked for names that it is still waiting for itself. */
    private final ExpiringMap<Wish, Boolean> unanswered;

    NameCopySender(LocalNode node, Outbox outbox, Function<Address, Optional<NameEntry>> held) {
        this.node = node;
        this.outbox = outbox;
        this.held = held;
        this.timer = node.clock().timer(this::sendNextPacket);
        this.budget = new TokenBucket(node.clock());
        this.unanswered = new ExpiringMap<>(node.clock(), Limits.atMost(Limit.NODES.most()));
    }

    void requested(InterfaceId on, NameExchange.Request request) {
        for (Address originator : request.originators()) {
            Wish wish = new Wish(on, originator);
            if (usableNamesOf(originator).isPresent()) {
                queue(wish);
            } else if (request.asked().isPresent()) {
                unanswered.put(wish, true, node.clock().in(REQUEST_VALIDITY));
            }
        }
    }

    void namesLearned(Address originator) {
        node.interfaces().stream()
                .map(each -> new Wish(each.id(), originator))
                .filter(unanswered::contains)
                .forEach(this::queue);
    }

    void copyOverheard(InterfaceId on, Address originator) {
        toSend.remove(new Wish(on, originator));
    }

    private void queue(Wish wish) {
        unanswered.remove(wish);
        if (toSend.size() < Limit.NODES.most()) {
            toSend.add(wish);
        }
        if (!timer.isSet()) {
            setTimer(PACKET_GAP.plus(new Jitter(node.random(), START_JITTER).next()));
        }
    }

    private void setTimer(Duration delay) {
        timer.set(node.clock().in(delay).orLater(budget.affordableAt(CREDIT)));
    }

    private void sendNextPacket() {
        toSend.removeIf(wish -> node.findInterface(wish.on()) == null);
        if (toSend.isEmpty()) {
            return;
        }
        InterfaceId on = toSend.iterator().next().on();
        List<NameExchange.Copy> copies = takeCopiesFor(on);
        if (!copies.isEmpty()) {
            outbox.send(on, new NameExchange.Copies(copies).toBody(node.family()), Duration.ZERO);
            budget.spend(PACKET_PRICE);
        }
        if (!toSend.isEmpty()) {
            setTimer(PACKET_GAP);
        }
    }

    /** Takes as many copies as fit into a message. A copy that is larger than that is sent by itself. */
    private List<NameExchange.Copy> takeCopiesFor(InterfaceId on) {
        List<NameExchange.Copy> copies = new ArrayList<>();
        int room = outbox.maxBodyBytes() - NameExchange.HEADER_BYTES;
        for (Iterator<Wish> wishes = toSend.iterator(); wishes.hasNext(); ) {
            Wish wish = wishes.next();
            if (wish.on().equals(on)) {
                Optional<NameExchange.Copy> copy = copyOf(wish.originator());
                room -= copy.map(NameExchange.Copy::size).orElse(0);
                if (room < 0 && !copies.isEmpty()) {
                    break;
                }
                copy.ifPresent(copies::add);
                wishes.remove();
            }
        }
        return copies;
    }

    private Optional<NameExchange.Copy> copyOf(Address originator) {
        return usableNamesOf(originator)
                .map(entry -> new NameExchange.Copy(originator, entry.validFor(), NameMessage.write(entry.names())))
                .filter(copy -> copy.names().content().size() <= NameMessage.MOST_READ_BYTES);
    }

    private Optional<NameEntry> usableNamesOf(Address originator) {
        return held.apply(originator)
                .filter(entry -> !entry.names().isEmpty() && entry.validFor().toSeconds() > 0);
    }
}
