package jolsrd.core.ext.bic;

import java.util.List;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.router.Dialect;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.ClusterTc;
import jolsrd.message.Companion;
import jolsrd.message.Hello;
import jolsrd.message.Message;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;

/** Sends a head's cluster TC in place of its TC. The rest of the router sees a cluster TC as an empty TC. */
record ClusterDialect(Dialect standard, Repositories sets, ClusterTcSet clusters) implements Dialect {
    @Override
    public List<Body> write(InterfaceId on, Hello hello, int maxBytes) {
        // Offer only half the room, since each listed address also needs cluster data in the companion.
        return standard.write(on, hello, maxBytes / 2);
    }

    @Override
    public List<Body> write(Tc tc, int addedNeighbors, int maxBytes) {
        List<ClusterTc.Entry> ours = List.copyOf(clusters.entriesOf(sets.node().mainAddress()));
        return standard.write(tc, addedNeighbors, maxBytes).stream()
                .map(body -> body instanceof Tc && !ours.isEmpty() ? new ClusterTc(tc.ansn(), ours) : body)
                .toList();
    }

    @Override
    public Body goodbyeTc(SequenceNumber ansn) {
        return standard.goodbyeTc(ansn);
    }

    @Override
    public boolean readOneHop(LocalInterface on, Address source, Message message) {
        return standard.readOneHop(on, source, message);
    }

    @Override
    public void readFlooded(Message message) {
        ClusterTc tc = message.body() instanceof Tc plain
                ? new ClusterTc(plain.ansn(), List.of())
                : message.body() instanceof ClusterTc each ? each : null;
        standard.readFlooded(tc == null ? message : message.with(new Tc(tc.ansn(), List.of())));
        if (tc != null && tc.ansn().equals(sets.topology().ansnOf(message.originator()))) {
            clusters.process(message, tc);
        }
    }

    /** TCs and their companions are relayed by the nodes of the backbone, and all other messages by MPRs. */
    @Override
    public boolean shouldRelay(Neighbor sender, Message message) {
        Body body = message.body();
        boolean isTc = body instanceof ClusterTc || body instanceof Tc || body instanceof Companion;
        return isTc ? clusters.isOnBackbone() : sender.isMprSelector();
    }
}
