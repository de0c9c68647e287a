package jolsrd.core.neighbor;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import jolsrd.core.Notice;
import jolsrd.core.association.InterfaceAssociationSet;
import jolsrd.core.link.Link;
import jolsrd.core.node.LocalNode;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Message;
import jolsrd.message.NeighborType;
import jolsrd.message.Prefix;
import org.jspecify.annotations.Nullable;

/** The nodes to which we have a link, and what their HELLOs say (RFC 3626 §8). */
public final class NeighborSet {
    private final SortedMap<Address, Neighbor> neighbors = new TreeMap<>();
    private final LocalNode node;
    private final InterfaceAssociationSet aliases;
    private final Runnable changed;

    /** {@code changed} runs on each of the changes of §8.5, and when the MPR selectors change. */
    public NeighborSet(LocalNode node, InterfaceAssociationSet aliases, Runnable changed) {
        this.node = node;
        this.aliases = aliases;
        this.changed = changed;
    }

    /** §8.1: a neighbor exists while it has a link, and is symmetric while one of its links is. */
    public void linkChanged(Link link) {
        Neighbor neighbor =
                neighbors.computeIfAbsent(link.neighbor(), address -> new Neighbor(address, node.clock(), changed));
        boolean wasSymmetric = neighbor.isSymmetric();
        neighbor.linkChanged(link);
        if (neighbor.isSymmetric() != wasSymmetric) {
            node.report(
                    wasSymmetric
                            ? new Notice.NeighborLost(neighbor.address())
                            : new Notice.NeighborGained(neighbor.address(), link.on()));
        }
        if (!neighbor.hasLinks()) {
            neighbors.remove(neighbor.address());
        }
    }

    /** Follows link sensing of the same HELLO. */
    public void process(Message message, Hello hello) {
        Neighbor neighbor = neighbors.get(message.originator());
        if (neighbor == null) {
            return;
        }
        neighbor.willingnessIs(hello.willingness()); // §8.1.1
        if (neighbor.isSymmetric()) {
            Time until = node.clock().in(message.validity().duration());
            updateTwoHop(neighbor, hello, until);
            updateSelector(neighbor, hello, until);
        }
    }

    /** §8.2.1. */
    private void updateTwoHop(Neighbor neighbor, Hello hello, Time until) {
        for (Hello.Block block : hello.blocks()) {
            for (Address listed : block.addresses()) {
                if (block.code().neighbor() == NeighborType.NOT_NEIGHBOR) {
                    neighbor.twoHop().remove(listed);
                    neighbor.twoHop().remove(aliases.mainAddressOf(listed));
                } else if (!node.hasAddress(listed)
                        && !Prefix.host(listed).isIpv6LinkLocal()
                        && node.accepts(listed, neighbor.address())) {
                    neighbor.twoHop().put(listed, NeighborType.SYMMETRIC, until);
                }
            }
        }
    }

    /** §8.4.1. A HELLO that lists us otherwise ends the selection, which the RFC leaves to expire. */
    private void updateSelector(Neighbor neighbor, Hello hello, Time until) {
        boolean listed = false;
        for (Hello.Block block : hello.blocks()) {
            if (block.addresses().stream().anyMatch(node::hasAddress)) {
                if (block.code().neighbor() == NeighborType.MPR) {
                    neighbor.selectsUsUntil(until);
                    return;
                }
                listed = true;
            }
        }
        if (listed) {
            neighbor.deselectsUs();
        }
    }

    public @Nullable Neighbor find(Address mainAddress) {
        return neighbors.get(mainAddress);
    }

    /** In the order of their addresses. */
    public Collection<Neighbor> all() {
        return Collections.unmodifiableCollection(neighbors.values());
    }

    public List<Neighbor> symmetric() {
        return neighbors.values().stream().filter(Neighbor::isSymmetric).toList();
    }

    /** The main addresses of a neighbor's symmetric neighbors, other than us. */
    public Set<Address> reachedThrough(Neighbor neighbor) {
        Set<Address> reached = new TreeSet<>();
        for (Address listed : neighbor.twoHop().keys()) {
            reached.add(aliases.mainAddressOf(listed));
        }
        reached.removeIf(address -> node.hasAddress(address) || address.equals(neighbor.address()));
        return reached;
    }
}
