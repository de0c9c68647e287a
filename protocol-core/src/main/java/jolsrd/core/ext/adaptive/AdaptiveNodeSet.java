package jolsrd.core.ext.adaptive;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import jolsrd.core.InterfaceId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.neighbor.NeighborSet;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.routing.Paths;
import jolsrd.core.rfc3626.topology.TcGenerator;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.core.tlv.TlvType;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Tc;
import jolsrd.message.Tlvs;
import jolsrd.message.Vtime;

/**
 * Records which nodes have adaptive timers, and whether the mesh contains a fixed-timer node.
 *
 * <p>Each adaptive node says in its companions that it is adaptive, and whether it has a fixed-timer neighbor. We rely
 * on these reports, because hearing nothing from a distant node proves nothing: TCs get lost.
 */
final class AdaptiveNodeSet implements TlvExtension {
    private static final int ADAPTIVE = 1;
    private static final int ADVERTISES_ALL = 2;
    private static final int HAS_FIXED_NEIGHBOR = 4;

    /**
     * The sender lists all neighbors except those on weak links that no route would use. We send this flag and never
     * {@code ADVERTISES_ALL}: on seeing that one, jolsrd's first release would take a weak link that our TC leaves out
     * to be broken.
     */
    private static final int ADVERTISES_ALL_USEFUL = 8;

    private final LocalNode node;
    private final NeighborSet neighbors;
    private final Paths paths;
    private final TcGenerator tcGenerator;
    private final boolean hasCompanions;
    private final ExpiringMap<Address, Integer> flags;
    private final Set<Address> nodesWithFixedNeighbor = new HashSet<>();
    private final List<Consumer<Address>> memberObservers = new ArrayList<>();
    private boolean hasFixedNeighbor;
    private boolean outdated;

    /** If {@code hasCompanions} is false, as in olsrd's dialect, every node counts as a fixed-timer node. */
    AdaptiveNodeSet(Repositories sets, Paths paths, TcGenerator tcGenerator, boolean hasCompanions) {
        this.node = sets.node();
        this.neighbors = sets.neighbors();
        this.paths = paths;
        this.tcGenerator = tcGenerator;
        this.hasCompanions = hasCompanions;
        this.flags = node.limits().newPerNodeTable(this::updateNode);
        if (hasCompanions) {
            paths.observe(this::updateNode);
            node.observeNeighborhood(() -> outdated = true);
        }
    }

    private void updateNode(Address address) {
        if (hasFlag(address, HAS_FIXED_NEIGHBOR) && paths.reaches(address)) {
            nodesWithFixedNeighbor.add(address);
        } else {
            nodesWithFixedNeighbor.remove(address);
        }
        outdated |= neighbors.isSymmetric(address);
        memberObservers.forEach(observer -> observer.accept(address));
    }

    boolean hasCompanions() {
        return hasCompanions;
    }

    boolean knowsFixedTimerNode() {
        return !hasCompanions || hasFixedNeighbor() || !nodesWithFixedNeighbor.isEmpty();
    }

    private boolean hasFixedNeighbor() {
        if (outdated) {
            outdated = false;
            boolean before = hasFixedNeighbor;
            hasFixedNeighbor = neighbors.symmetric().stream().anyMatch(neighbor -> !isAdaptive(neighbor.address()));
            if (hasFixedNeighbor != before) {
                tcGenerator.requestNewAnsn();
            }
        }
        return hasFixedNeighbor;
    }

    boolean isAdaptive(Address address) {
        return hasFlag(address, ADAPTIVE);
    }

    boolean advertisesAll(Address address) {
        return hasFlag(address, ADVERTISES_ALL | ADVERTISES_ALL_USEFUL);
    }

    private boolean hasFlag(Address address, int flag) {
        return (flags.getOrDefault(address, 0) & flag) != 0;
    }

    /**
     * Whether this node is a member, that is, one whose messages our digest covers and we copy to neighbors. The
     * members are we ourselves and each adaptive node that we can reach.
     */
    boolean isMember(Address address) {
        return address.equals(node.mainAddress()) || (isAdaptive(address) && paths.reaches(address));
    }

    /** The observer is told of each node that may have become a member, or ceased to be one. */
    void observeMembers(Consumer<Address> observer) {
        memberObservers.add(observer);
    }

    @Override
    public void writeHelloTlvs(InterfaceId on, Hello part, Tlvs.Builder out) {
        writeFlags(out);
    }

    @Override
    public void writeTcTlvs(Tc part, Tlvs.Builder out) {
        writeFlags(out);
    }

    private void writeFlags(Tlvs.Builder out) {
        boolean all = node.parameters().advertisesAll();
        out.add(TlvType.TIMER_FLAGS, 1).put((byte)
                (ADAPTIVE | (all ? ADVERTISES_ALL_USEFUL : 0) | (hasFixedNeighbor() ? HAS_FIXED_NEIGHBOR : 0)));
    }

    @Override
    public void readHelloTlvs(Link link, Hello part, Tlvs values) {
        readFlags(link.neighbor(), values);
    }

    @Override
    public void readTcTlvs(Address originator, Tc part, Tlvs values) {
        readFlags(originator, values);
    }

    private void readFlags(Address address, Tlvs values) {
        flags.put(
                address,
                values.find(TlvType.TIMER_FLAGS, 1)
                        .map(value -> (int) value.get())
                        .orElse(0),
                node.clock().in(Vtime.LONGEST.duration()));
    }
}
