package jolsrd.core.rfc3626.neighbor;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import jolsrd.core.Cost;
import jolsrd.core.Notice;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.association.InterfaceAssociationSet;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.LinkType;
import jolsrd.message.Message;
import jolsrd.message.NeighborType;
import jolsrd.message.Prefix;
import org.jspecify.annotations.Nullable;

/** The nodes to which we have a link, and what their HELLOs say (RFC 3626 §8). */
public final class NeighborSet {
    private final SortedMap<Address, Neighbor> neighbors = new TreeMap<>();
    private final List<Consumer<Address>> removalObservers = new ArrayList<>();
    private final LocalNode node;
    private final InterfaceAssociationSet aliases;

    public NeighborSet(LocalNode node, InterfaceAssociationSet aliases) {
        this.node = node;
        this.aliases = aliases;
        aliases.observe(alias -> {
            if (neighbors.values().stream()
                    .anyMatch(neighbor -> neighbor.twoHop().contains(alias))) {
                node.notifyNeighborhoodChanged();
            }
        });
    }

    /** §8.1: a neighbor exists while it has a link, and is symmetric while one of its links is. */
    public void linkChanged(Link link) {
        Neighbor neighbor = neighbors.computeIfAbsent(link.neighbor(), address -> new Neighbor(address, node));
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
            removalObservers.forEach(observer -> observer.accept(neighbor.address()));
        }
    }

    void observeRemovals(Consumer<Address> observer) {
        removalObservers.add(observer);
    }

    /** Returns the addresses in a neighbor's two-hop tuples as the neighbor lists them, without resolving aliases. */
    public Set<Address> listedBy(Address mainAddress) {
        Neighbor neighbor = neighbors.get(mainAddress);
        return neighbor == null ? Set.of() : neighbor.twoHop().keys();
    }

    /** Updates the neighbor, two-hop and MPR selector sets from a HELLO. Link sensing must process the HELLO first. */
    public void process(Message message, Hello hello) {
        Neighbor neighbor = neighbors.get(message.originator());
        if (neighbor == null) {
            return;
        }
        neighbor.setWillingness(hello.willingness()); // §8.1.1
        if (neighbor.isSymmetric()) {
            Time until = node.clock().in(message.validity().duration());
            updateTwoHop(neighbor, hello, until);
            updateSelector(neighbor, hello, until);
        }
    }

    /** Updates the two-hop neighbor set (§8.2.1). */
    private void updateTwoHop(Neighbor neighbor, Hello hello, Time until) {
        for (Hello.Block block : hello.blocks()) {
            for (Address listed : block.addresses()) {
                if (block.code().neighbor() == NeighborType.NOT_NEIGHBOR) {
                    neighbor.twoHop().remove(listed);
                    neighbor.twoHop().remove(aliases.mainAddressOf(listed));
                } else if (!node.hasAddress(listed)
                        && (listed.isRoutable() || !Prefix.host(listed).isIpv6LinkLocal())
                        && node.acceptsListedAddress(listed, neighbor.address())) {
                    neighbor.twoHop().refresh(listed, Cost.INFINITE, until);
                }
            }
        }
    }

    /**
     * Updates the MPR selector set (§8.4.1). A HELLO that lists us as anything other than an MPR ends the selection at
     * once, whereas the RFC waits for the tuple to expire.
     */
    private void updateSelector(Neighbor neighbor, Hello hello, Time until) {
        boolean listed = false;
        for (Hello.Block block : hello.blocks()) {
            if (block.addresses().stream().anyMatch(node::hasAddress)) {
                if (block.code().neighbor() == NeighborType.MPR) {
                    neighbor.setMprSelectorUntil(until);
                    return;
                }
                listed = true;
            }
        }
        if (listed) {
            neighbor.clearMprSelector();
        }
    }

    /** Sets the costs of the links in a neighbor's HELLO. {@code costs} maps a position in the HELLO to a cost. */
    public void setCosts(Address mainAddress, Hello hello, IntFunction<Cost> costs) {
        Neighbor neighbor = neighbors.get(mainAddress);
        if (neighbor == null) {
            return;
        }
        neighbor.setReportsCosts(true);
        int position = 0;
        for (Hello.Block block : hello.blocks()) {
            for (Address listed : block.addresses()) {
                // The listed node may be a symmetric neighbor through another interface while this link is not
                // symmetric.
                boolean usable = block.code().link() == LinkType.SYMMETRIC
                        || block.code().link() == LinkType.UNSPECIFIED;
                neighbor.twoHop().replace(listed, usable ? costs.apply(position) : Cost.INFINITE);
                position++;
            }
        }
    }

    /** Replaces the costs of a neighbor's links. {@code costs} maps the far end's main address to the new cost. */
    public void replaceCosts(Neighbor neighbor, Function<Address, Cost> costs) {
        for (Address listed : neighbor.twoHop().keys()) {
            neighbor.twoHop().replace(listed, costs.apply(aliases.mainAddressOf(listed)));
        }
    }

    public void forgetCosts(Address mainAddress) {
        Neighbor neighbor = neighbors.get(mainAddress);
        if (neighbor != null) {
            neighbor.setReportsCosts(false);
            neighbor.twoHop().replaceAll(Cost.INFINITE);
        }
    }

    public boolean isSymmetric(Address mainAddress) {
        Neighbor neighbor = neighbors.get(mainAddress);
        return neighbor != null && neighbor.isSymmetric();
    }

    /** Returns the symmetric neighbors in the order in which §10 step 3.2 prefers them as next hops. */
    public List<Neighbor> inOrderOfPreference() {
        return symmetric().stream()
                .sorted(Comparator.comparing(Neighbor::willingness)
                        .thenComparing(Neighbor::isMprSelector)
                        .reversed())
                .toList();
    }

    public @Nullable Neighbor find(Address mainAddress) {
        return neighbors.get(mainAddress);
    }

    /** Returns all neighbors, in the order of their addresses. */
    public Collection<Neighbor> all() {
        return Collections.unmodifiableCollection(neighbors.values());
    }

    public List<Neighbor> symmetric() {
        return neighbors.values().stream().filter(Neighbor::isSymmetric).toList();
    }

    /** The main addresses of a neighbor's symmetric neighbors other than us, with what its links to them cost. */
    public Map<Address, Cost> reachedThrough(Neighbor neighbor) {
        Map<Address, Cost> reached = new HashMap<>();
        forEachReachedThrough(neighbor, (address, cost) -> reached.merge(address, cost, Cost::orLess));
        return reached;
    }

    /**
     * Visits the nodes that a neighbor reaches, with their costs, without building a map. A node that is listed under
     * several addresses is visited once for each address.
     */
    public void forEachReachedThrough(Neighbor neighbor, BiConsumer<Address, Cost> action) {
        neighbor.twoHop().forEach((listed, cost) -> {
            Address address = aliases.mainAddressOf(listed);
            if (!node.hasAddress(address) && !address.equals(neighbor.address())) {
                action.accept(address, cost);
            }
        });
    }
}
