package jolsrd.core.olsr;

import java.time.Duration;
import java.util.List;
import jolsrd.core.LocalInterface;
import jolsrd.core.flooding.Outbox;
import jolsrd.core.mpr.MprSet;
import jolsrd.core.neighbor.HelloGenerator;
import jolsrd.core.node.LocalNode;
import jolsrd.core.time.Periodic;
import jolsrd.core.topology.TcGenerator;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.Hna;
import jolsrd.message.Mid;
import jolsrd.message.Prefix;
import jolsrd.message.SequenceNumber;

/** Originates HELLO, TC, MID and HNA messages when they are due. */
final class Emission {
    private final LocalNode node;
    private final MprSet mprs;
    private final Outbox outbox;
    private final HelloGenerator hellos;
    private final TcGenerator tcs;
    private final Periodic helloTimer;
    private final Periodic tcTimer;

    Emission(Repositories sets, Outbox outbox, SequenceNumber lastAnsn) {
        this.node = sets.node;
        this.mprs = sets.mprs;
        this.outbox = outbox;
        this.hellos = new HelloGenerator(node, sets.links, sets.neighbors);
        this.tcs = new TcGenerator(node, sets.neighbors, mprs, lastAnsn);
        this.helloTimer = new Periodic(node.clock(), node.parameters().helloInterval(), node.jitter());
        this.tcTimer = new Periodic(node.clock(), node.parameters().tcInterval(), node.jitter());
    }

    SequenceNumber ansn() {
        return tcs.ansn();
    }

    void emitWhatIsDue() {
        if (helloTimer.takeTurn()) {
            for (LocalInterface each : node.interfaces()) {
                outbox.send(
                        each.id(),
                        hellos.generate(each.id(), mprs.addresses()),
                        node.parameters().neighborHoldTime());
            }
        }
        // One timer for the three, so that they share a packet all the way.
        if (tcTimer.takeTurn()) {
            tcs.generate().ifPresent(this::flood);
            declareInterfaces();
            announceNetworks();
        }
    }

    /** The TC goes first: once a neighbor has read the HELLO, it takes nothing more from us. */
    void sayGoodbye() {
        tcs.goodbye().ifPresent(this::flood);
        for (LocalInterface each : node.interfaces()) {
            outbox.send(each.id(), hellos.goodbye(each.id()), Duration.ZERO);
        }
    }

    /** §5.2. */
    private void declareInterfaces() {
        List<Address> others = node.interfaces().stream()
                .map(LocalInterface::address)
                .filter(address -> !address.equals(node.mainAddress()))
                .distinct()
                .toList();
        if (!others.isEmpty()) {
            flood(new Mid(others));
        }
    }

    /** §12.3. */
    private void announceNetworks() {
        List<Prefix> networks = node.parameters().announced().stream()
                .filter(network -> network.family() == node.family())
                .sorted()
                .toList();
        if (!networks.isEmpty()) {
            flood(Hna.of(networks));
        }
    }

    private void flood(Body body) {
        outbox.flood(body, node.parameters().topologyHoldTime());
    }
}
