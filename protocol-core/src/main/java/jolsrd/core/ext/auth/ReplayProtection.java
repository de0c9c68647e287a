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
 * Tells a member's new packets from recorded ones, with no clock in common (RFC 8967 §4.3).
 *
 * <p>Under one index a sender's counter only rises. We believe an index once its sender has sent back a nonce of ours,
 * which no recording can hold.
 *
 * <p>That exchange fails again and again with the nodes at the edge of radio range, of which there are many. So it gets
 * packets of its own only where routes depend on it.
 */
final class ReplayProtection {
    /** It bounds how late a packet that we missed can be played to us (§4.4). */
    private static final Duration LEAST_TRUST = Duration.ofMinutes(2);

    /** HELLOs are rare there, and nobody can play a recording into a tunnel. */
    private static final Duration TUNNEL_TRUST = Duration.ofMinutes(10);

    private static final int INTERVALS_TRUSTED = 8;
    private static final Duration NONCE_LIFE = Duration.ofSeconds(30);

    /** A neighbor's reply waits for its next HELLO at the longest. */
    private static final Duration SECOND_REPLY_WITHIN = Duration.ofSeconds(10);

    /** The reply that has proven an index. */
    private record Proof(Nonce nonce, Nonce index) {}

    private final LocalNode node;
    private final Consumer<Address> answeredTwice;
    private final ExpiringMap<LinkId, Proof> proofs;
    private final Predicate<Address> hasRouteTo;
    private final ChallengeSender sender;
    private final ExpiringMap<LinkId, Seal> lastAccepted;
    private final ExpiringMap<LinkId, Nonce> asked;

    ReplayProtection(LocalNode node, Outbox outbox, Predicate<Address> hasRouteTo, Consumer<Address> answeredTwice) {
        this.node = node;
        this.answeredTwice = answeredTwice;
        this.proofs = new ExpiringMap<>(node.clock(), node.limits().besides(Limit.LINKS));
        this.hasRouteTo = hasRouteTo;
        this.sender = new ChallengeSender(node, outbox);
        this.lastAccepted = new ExpiringMap<>(node.clock(), node.limits().besides(Limit.LINKS));
        this.asked = new ExpiringMap<>(node.clock(), node.limits().besides(Limit.LINKS));
    }

    /** Says why an authentic packet is not known to be fresh. */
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
            node.requestHello(on.id()); // it has dropped ours so far, as we have its
        }
        Duration intervals =
                on.isTunnel() ? TUNNEL_TRUST : node.parameters().helloInterval().multipliedBy(INTERVALS_TRUSTED);
        lastAccepted.put(link, seal, node.clock().in(Collections.max(List.of(LEAST_TRUST, intervals))));
        return Optional.empty();
    }

    /** Answers the requests, even of a sender that is not proven yet, and says whether ours has been answered. */
    private boolean readChallenges(
            LocalInterface on, LinkId link, Seal seal, Packet packet, Consumer<Challenges.Entry> send) {
        boolean answered = false;
        for (Message message : packet.messages()) {
            if (!(message.body() instanceof Challenges challenges)) {
                continue;
            }
            for (Challenges.Entry entry : challenges.entries()) {
                if (entry.isReply() && entry.nonce().equals(asked.get(link))) {
                    asked.remove(link);
                    proofs.put(
                            link,
                            new Proof(entry.nonce(), seal.index()),
                            node.clock().in(SECOND_REPLY_WITHIN));
                    answered = true;
                } else if (entry.isReply()) {
                    Proof first = proofs.get(link);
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

    /** A repeat keeps the nonce, or recordings could keep replacing it before the true reply is in. */
    private void challenge(LinkId link, Consumer<Challenges.Entry> send) {
        if (!asked.contains(link)) {
            asked.put(link, new Nonce(node.random().nextLong()), node.clock().in(NONCE_LIFE));
        }
        Nonce nonce = asked.get(link);
        if (nonce != null) {
            send.accept(new Challenges.Entry(false, link.address(), nonce));
        }
    }
}
