package jolsrd.core.rfc3626.router;

import java.util.ArrayList;
import java.util.List;
import jolsrd.core.Drop;
import jolsrd.core.Input;
import jolsrd.core.LocalInterface;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.topology.TcSupplement;
import jolsrd.message.Address;
import jolsrd.message.Challenges;
import jolsrd.message.Hello;
import jolsrd.message.LqHello;
import jolsrd.message.Message;
import jolsrd.message.Prefix;
import jolsrd.message.Seal;

/** Packet processing and message flooding (RFC 3626 §3.4). */
final class PacketProcessor {
    private final LocalNode node;
    private final Repositories sets;
    private final RouterParts parts;
    private final DuplicateSet duplicates;
    private final DuplicateAddressDetector duplicateAddresses;

    PacketProcessor(RouterParts parts) {
        this.sets = parts.sets();
        this.node = sets.node();
        this.parts = parts;
        this.duplicates = new DuplicateSet(node);
        this.duplicateAddresses = new DuplicateAddressDetector(node, parts.outbox());
    }

    void receive(Input.PacketArrived arrival) {
        LocalInterface on = node.findInterface(arrival.on());
        Address source = arrival.source();
        if (on == null) {
            return;
        } else if (isOurs(source, on)) {
            duplicateAddresses.checkPacketFromOurAddress(source, arrival.packet());
            return;
        } else if (!source.isRoutable() && !Prefix.host(source).isIpv6LinkLocal()) {
            node.reportDrop(Drop.BAD_SOURCE, source);
            return;
        }
        long changesBefore = sets.topology().changeCount();
        List<Message> toForward = new ArrayList<>();
        sets.links().markHeard(on.id(), source);
        parts.timers().packetHeard(arrival.packet());
        for (Message message : arrival.packet().messages()) {
            if (message.body() instanceof Seal || message.body() instanceof Challenges) {
                // The admission check has already handled seals and challenges. They are never forwarded, because our
                // MAC would make them look authentic.
                continue;
            }
            if (message.ttl() == 0) { // step 2
                node.reportDrop(Drop.NO_TIME_TO_LIVE, source);
            } else if (!message.originator().isRoutable()) {
                node.reportDrop(Drop.BAD_ORIGINATOR, source);
            } else if (receive(on, source, message)) {
                toForward.add(message);
            }
        }
        if (!toForward.isEmpty()) {
            parts.outbox()
                    .forward(
                            toForward,
                            parts.timers().relayDelay(toForward, sets.topology().changeCount() != changesBefore));
        }
        Link link = sets.links().find(on.id(), source);
        if (link != null) {
            link.packetReceived(arrival.packet().sequence());
            parts.metric().packetReceived(link, arrival.packet().sequence());
            parts.extensions().forEach(extension -> extension.packetReceived(link));
        }
    }

    /** A link-local address is unique only on its link, so a neighbor may have the one that we use on another link. */
    private boolean isOurs(Address source, LocalInterface on) {
        return node.hasAddress(source) && (source.isRoutable() || source.equals(on.address()));
    }

    /** Processes one message, and returns whether to forward it. */
    private boolean receive(LocalInterface on, Address source, Message message) {
        boolean ours = node.hasAddress(message.originator());
        // §7.1.1: a HELLO is neither forwarded nor recorded as a duplicate.
        if (!ours && parts.dialect().readOneHop(on, source, message)) {
            if (message.body() instanceof Hello || message.body() instanceof LqHello) {
                LinkId id = new LinkId(on.id(), source);
                parts.extensions().forEach(extension -> extension.helloReceived(id, message));
            }
            return false;
        }
        Link link = sets.links().find(on.id(), source);
        Neighbor sender = sets.neighbors()
                .find(link != null ? link.neighbor() : sets.aliases().mainAddressOf(source));
        boolean symmetric = sender != null && sender.isSymmetric();
        if (sender != null && symmetric && parts.floodListener().intercept(sender, message, this::process)) {
            return false;
        } else if (ours) { // step 2
            duplicateAddresses.checkMessageWithOurOriginator(message);
            return false;
        } else if (sender == null || !symmetric) { // step 1 of §3.4.1, §5.4, §9.5 and §12.5
            node.reportDrop(Drop.SENDER_NOT_SYMMETRIC, source);
            return false;
        }
        if (!duplicates.contains(message)) { // step 3
            if (!duplicates.makeRoomFor(message)) {
                return false;
            }
            sets.aliases().originatorHeard(message.originator());
            for (RouterExtension extension : parts.extensions()) {
                extension.floodReceived(message);
            }
            process(message);
            parts.floodListener().flooded(message);
        } else {
            node.countSkippedBytes(message.body().size(node.family()));
        }
        return duplicates.considerForwarding(message, on.id(), parts.dialect().shouldRelay(sender, message)); // step 4
    }

    /** Processes a flooded message that has not been seen before (§3.4 step 3.2). */
    private void process(Message message) {
        parts.dialect().readFlooded(message);
        for (TcSupplement supplement : parts.supplements()) {
            supplement.readFlooded(message);
        }
    }
}
