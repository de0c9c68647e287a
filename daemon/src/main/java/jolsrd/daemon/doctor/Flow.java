package jolsrd.daemon.doctor;

import java.util.Optional;
import jolsrd.message.Address;

/**
 * UDP traffic that the firewall must let pass.
 *
 * @param from the sender; empty if that is this host
 * @param to the receiver; empty if that is this host
 * @param port the destination port, or 0 for any
 * @param isOlsr whether it is broadcast, and sent from the same port, as OLSR's packets are
 * @param purpose a description of the traffic, for the operator
 */
record Flow(Optional<Peer> from, Optional<Peer> to, int port, boolean isOlsr, String purpose) {
    /** Another host, and the interface and address of ours that lead to it. */
    record Peer(String device, Address ours, Address theirs) {}

    /** The netfilter hooks at which hosts filter. */
    enum Hook {
        INPUT,
        OUTPUT,
        FORWARD
    }

    static Flow input(Peer from, int port, String purpose) {
        return new Flow(Optional.of(from), Optional.empty(), port, false, purpose);
    }

    static Flow output(Peer to, int port, String purpose) {
        return new Flow(Optional.empty(), Optional.of(to), port, false, purpose);
    }

    static Flow forward(Peer from, Peer to) {
        return new Flow(
                Optional.of(from),
                Optional.of(to),
                0,
                false,
                "forwarding from " + from.device() + " to " + to.device());
    }

    Flow asOlsr() {
        return new Flow(from, to, port, true, purpose);
    }

    Address source() {
        return from.map(Peer::theirs).orElseGet(() -> to.orElseThrow().ours());
    }

    Address destination() {
        return to.map(Peer::theirs).orElseGet(() -> from.orElseThrow().ours());
    }

    /** Returns the firewall rule that would let this flow pass. */
    AcceptRule acceptRule() {
        Hook hook = from.isEmpty() ? Hook.OUTPUT : to.isEmpty() ? Hook.INPUT : Hook.FORWARD;
        return new AcceptRule(
                hook,
                from.map(Peer::device),
                to.map(Peer::device),
                port == 0 ? AcceptRule.Traffic.ALL : AcceptRule.Traffic.UDP,
                port);
    }
}
