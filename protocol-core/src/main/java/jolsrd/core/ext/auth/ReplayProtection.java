package jolsrd.core.ext.auth;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import jolsrd.core.Drop;
import jolsrd.core.Limit;
import jolsrd.core.LocalInterface;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.packet.Outbox;
import jolsrd.core.time.ExpiringMap;
import jolsrd.message.Address;
import jolsrd.message.Challenges;
import jolsrd.message.Message;
import jolsrd.message.Nonce;
import jolsrd.message.Packet;
import jolsrd.message.Seal;

/**
 * Distinguishes a mesh member's new packets from replayed ones, without synchronized clocks (RFC 8967 §4.3).
 *
 * <p>Each seal carries an index, which its sender draws at random, and a counter that only rises under that index. We
 * trust an index once its sender has returned a nonce from our challenge, which no recorded packet can contain.
 *
 * <p>That exchange fails again and again with nodes at the edge of radio range, and there are many of those. So extra
 * packets are sent for it only where routes depend on it. Otherwise it waits for packets that are sent anyway.
 */
final class ReplayProtection {
    /**
     * The least time for which an index stays trusted after the last accepted packet. That time bounds how late a
     * packet that we missed can be replayed to us (RFC 8967 §4.4).
     */
    private static final Duration LEAST_INDEX_VALIDITY = Duration.ofMinutes(2);

    /**
     * An index stays trusted longer on an Internet link, because HELLOs are rare there and nobody can replay packets
     * into a tunnel.
     */
    private static final Duration TUNNEL_INDEX_VALIDITY = Duration.ofMinutes(10);

    private static final int INTERVALS_TRUSTED = 8;
    private static final Duration NONCE_VALIDITY = Duration.ofSeconds(30);

    /**
     * How long we watch for a second node's reply to the same challenge. A neighbor sends its reply with its next HELLO
     * at the latest.
     */
    private static final Duration SECOND_REPLY_WITHIN = Duration.ofSeconds(10);

    /** The reply that has proven an index. */
    private record AcceptedReply(Nonce nonce, Nonce index) {}

    private final LocalNode node;
    private final Consumer<Address> answeredTwice;
    private final ExpiringMap<LinkId, AcceptedReply> acceptedReplies;
    private final Predicate<Address> hasRouteTo;
    private final ChallengeSender sender;
    private final ExpiringMap<LinkId, Seal> lastAccepted;
    private final ExpiringMap<LinkId, Nonce> pendingNonces;

    ReplayProtection(LocalNode node, Outbox outbox, Predicate<Address> hasRouteTo, Consumer<Address> answeredTwice) {
        this.node = node;
        this.answeredTwice = answeredTwice;
        this.acceptedReplies = new ExpiringMap<>(node.clock(), node.limits().separateSizeLimit(Limit.LINKS));
        this.hasRouteTo = hasRouteTo;
        this.sender = new ChallengeSender(node, outbox);
        this.lastAccepted = new ExpiringMap<>(node.clock(), node.limits().separateSizeLimit(Limit.LINKS));
        this.pendingNonces = new ExpiringMap<>(node.clock(), node.limits().separateSizeLimit(Limit.LINKS));
    }

    /** Returns the reason to drop an authentic packet that is not known to be new, or empty if it is new. */
    Optional<Drop> check(LocalInterface on, Address source, Seal seal, Packet packet) {
        LinkId link = new LinkId(on.id(), source);
        Seal last = lastAccepted.get(link);
        boolean knownIndex = last != null && last.index().equals(seal.index());
        if (last != null && knownIndex && Integer.compareUnsigned(seal.counter(), last.counter()) <= 0) {
            return Optional.of(Drop.REPLAYED);
        }
        boolean hasRestarted = last != null && !knownIndex;
        // The seal is the first message, and names the sender's main address.
        boolean isUrgent = hasRestarted
                || on.isTunnel()
                || !hasRouteTo.test(packet.messages().get(0).originator());
        Consumer<Challenges.Entry> send = isUrgent
                ? entry -> sender.sendSoon(on.id(), entry)
                : entry -> sender.sendWithNextPacket(on.id(), entry);
        boolean answered = readChallenges(on, link, seal, packet, send);
        if (!knownIndex && !answered) {
            challenge(link, send);
            return Optional.of(Drop.UNPROVEN);
        } else if (!knownIndex && isUrgent) {
            // The neighbor has dropped our HELLOs so far, as we have dropped its own.
            node.requestHello(on.id());
        }
        Duration indexValidity = on.isTunnel()
                ? TUNNEL_INDEX_VALIDITY
                : node.helloInterval(on.id()).multipliedBy(INTERVALS_TRUSTED);
        lastAccepted.put(link, seal, node.clock().in(Collections.max(List.of(LEAST_INDEX_VALIDITY, indexValidity))));
        return Optional.empty();
    }

    /**
     * Replies to the challenges in a packet, even if its sender is not trusted yet. Returns whether the packet answers
     * our own challenge.
     */
    private boolean readChallenges(
            LocalInterface on, LinkId link, Seal seal, Packet packet, Consumer<Challenges.Entry> send) {
        boolean answered = false;
        for (Message message : packet.messages()) {
            if (!(message.body() instanceof Challenges challenges)) {
                continue;
            }
            for (Challenges.Entry entry : challenges.entries()) {
                if (entry.isReply() && entry.nonce().equals(pendingNonces.get(link))) {
                    pendingNonces.remove(link);
                    acceptedReplies.put(
                            link,
                            new AcceptedReply(entry.nonce(), seal.index()),
                            node.clock().in(SECOND_REPLY_WITHIN));
                    answered = true;
                } else if (entry.isReply()) {
                    AcceptedReply first = acceptedReplies.get(link);
                    if (first != null
                            && first.nonce().equals(entry.nonce())
                            && !first.index().equals(seal.index())) {
                        answeredTwice.accept(link.address());
                    }
                } else if (entry.to().equals(on.address())) {
                    send.accept(new Challenges.Entry(true, link.address(), entry.nonce()));
                }
            }
        }
        return answered;
    }

    /**
     * Sends a challenge. A repeated challenge keeps its nonce, or replayed packets could keep replacing the nonce
     * before the genuine reply arrives.
     */
    private void challenge(LinkId link, Consumer<Challenges.Entry> send) {
        if (!pendingNonces.contains(link)) {
            pendingNonces.put(
                    link, new Nonce(node.random().nextLong()), node.clock().in(NONCE_VALIDITY));
        }
        Nonce nonce = pendingNonces.get(link);
        if (nonce != null) {
            send.accept(new Challenges.Entry(false, link.address(), nonce));
        }
    }
}
