package jolsrd.core.olsr;

import jolsrd.core.Drop;
import jolsrd.core.Input;
import jolsrd.core.LocalInterface;
import jolsrd.core.flooding.DuplicateSet;
import jolsrd.core.flooding.Outbox;
import jolsrd.core.link.Link;
import jolsrd.core.neighbor.Neighbor;
import jolsrd.core.node.LocalNode;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Hna;
import jolsrd.message.Message;
import jolsrd.message.Mid;
import jolsrd.message.Prefix;
import jolsrd.message.Tc;

/** Packet processing and message flooding (RFC 3626 §3.4). */
final class Reception {
    private final LocalNode node;
    private final Repositories sets;
    private final DuplicateSet duplicates;
    private final Outbox outbox;

    Reception(Repositories sets, Outbox outbox) {
        this.node = sets.node;
        this.sets = sets;
        this.duplicates = new DuplicateSet(node.clock());
        this.outbox = outbox;
    }

    void receive(Input.PacketArrived arrival) {
        LocalInterface on = node.interfaceWith(arrival.on());
        Address source = arrival.source();
        if (on == null || node.hasAddress(source)) {
            return; // a node hears its own broadcasts
        }
        if (!source.isRoutable() && !Prefix.host(source).isIpv6LinkLocal()) {
            node.dropped(Drop.BAD_SOURCE, source);
            return;
        }
        for (Message message : arrival.packet().messages()) {
            if (message.ttl() == 0) { // step 2
                node.dropped(Drop.NO_TIME_TO_LIVE, source);
            } else if (!message.originator().isRoutable()) {
                node.dropped(Drop.BAD_ORIGINATOR, source);
            } else if (!node.hasAddress(message.originator())) {
                receive(on, source, message);
            }
        }
        sets.links.packetReceived(on.id(), source, arrival.packet().sequence());
    }

    private void receive(LocalInterface on, Address source, Message message) {
        if (message.body() instanceof Hello hello) { // §7.1.1: neither forwarded nor recorded as a duplicate
            sets.aliases.originatorHeard(message.originator());
            sets.aliases.helloReceived(source, message);
            sets.links.process(on, source, message, hello);
            sets.neighbors.process(message, hello);
            return;
        }
        Link link = sets.links.find(on.id(), source);
        Neighbor sender = sets.neighbors.find(link != null ? link.neighbor() : sets.aliases.mainAddressOf(source));
        if (sender == null || !sender.isSymmetric()) { // step 1 of §3.4.1, §5.4, §9.5 and §12.5
            node.dropped(Drop.SENDER_NOT_SYMMETRIC, source);
            return;
        }
        if (!duplicates.contains(message)) { // step 3
            process(message);
        }
        if (duplicates.considerForwarding(message, on.id(), sender.isMprSelector())) { // step 4
            outbox.forward(message);
        }
    }

    private void process(Message message) {
        sets.aliases.originatorHeard(message.originator());
        if (message.body() instanceof Tc tc) {
            sets.topology.process(message, tc);
        } else if (message.body() instanceof Mid mid) {
            sets.aliases.process(message, mid);
        } else if (message.body() instanceof Hna hna) {
            sets.associations.process(message, hna);
        }
    }
}
