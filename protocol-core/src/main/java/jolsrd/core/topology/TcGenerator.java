package jolsrd.core.topology;

import java.util.List;
import java.util.Optional;
import jolsrd.core.mpr.MprSet;
import jolsrd.core.neighbor.Neighbor;
import jolsrd.core.neighbor.NeighborSet;
import jolsrd.core.node.LocalNode;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;

/** Keeps the advertised neighbor set and makes TCs from it (RFC 3626 §9.2 and §9.3). */
public final class TcGenerator {
    private final LocalNode node;
    private final NeighborSet neighbors;
    private final MprSet mprs;
    private Tc last;
    private Time heldByOthersUntil = Time.EXPIRED;

    public TcGenerator(LocalNode node, NeighborSet neighbors, MprSet mprs, SequenceNumber lastAnsn) {
        this.node = node;
        this.neighbors = neighbors;
        this.mprs = mprs;
        // A step, since others may still hold what our predecessor advertised under its last number.
        this.last = new Tc(lastAnsn.next(), List.of());
    }

    public SequenceNumber ansn() {
        return last.ansn();
    }

    /** Empty when there is nothing to advertise, and nothing advertised earlier to take back. */
    public Optional<Tc> generate() {
        return advertise(neighbors.symmetric().stream()
                .filter(this::isAdvertised)
                .map(Neighbor::address)
                .toList());
    }

    public Optional<Tc> goodbye() {
        return advertise(List.of());
    }

    private Optional<Tc> advertise(List<Address> advertised) {
        if (!advertised.equals(last.neighbors())) {
            last = new Tc(last.ansn().next(), advertised);
        }
        if (!advertised.isEmpty()) {
            heldByOthersUntil = node.clock().in(node.parameters().topologyHoldTime());
        }
        return node.clock().hasReached(heldByOthersUntil) ? Optional.empty() : Optional.of(last);
    }

    /** §15.1. */
    private boolean isAdvertised(Neighbor neighbor) {
        return switch (node.parameters().tcRedundancy()) {
            case SELECTORS -> neighbor.isMprSelector();
            case RELAYS -> neighbor.isMprSelector() || mprs.addresses().contains(neighbor.address());
            case ALL -> true;
        };
    }
}
