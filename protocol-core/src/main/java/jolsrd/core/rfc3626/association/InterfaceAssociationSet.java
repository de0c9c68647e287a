package jolsrd.core.rfc3626.association;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import jolsrd.core.Drop;
import jolsrd.core.Limit;
import jolsrd.core.RouterState;
import jolsrd.core.local.LocalNode;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Message;
import jolsrd.message.Mid;
import jolsrd.message.Prefix;

/** Which node each interface address belongs to (RFC 3626 §4.1). */
public final class InterfaceAssociationSet {
    private final LocalNode node;
    private final OwnershipTable<Address> aliases;

    public InterfaceAssociationSet(LocalNode node) {
        this.node = node;
        this.aliases =
                new OwnershipTable<>(node, node.limits().quota(Limit.ALIASES).asSizeLimit());
    }

    /** The observer is told of each alias that has been added, removed or taken over by another node. */
    public void observe(Consumer<Address> observer) {
        aliases.observe(observer);
    }

    /** Processes a MID message (§5.4). */
    public void process(Message message, Mid mid) {
        for (Address alias : mid.interfaces()) {
            if (node.owns(Prefix.host(alias))) {
                node.reportDrop(Drop.OWN_PREFIX, message.originator());
            } else if (node.acceptsListedAddress(alias, message.originator()) && !alias.equals(message.originator())) {
                assign(alias, message);
            }
        }
    }

    /** Records a HELLO's source address as an alias of its originator, so that routes need not wait for a MID. */
    public void helloReceived(Address source, Message message) {
        if (!source.equals(message.originator())
                && source.isRoutable()
                && aliases.validFor(message.originator(), source)
                                .compareTo(message.validity().duration())
                        < 0) {
            assign(source, message);
        }
    }

    private void assign(Address alias, Message message) {
        if (!mainAddressOf(alias).equals(message.originator())) {
            originatorHeard(alias);
        }
        aliases.add(
                message.originator(), alias, node.clock().in(message.validity().duration()));
    }

    /** Stops treating an address as an alias, because an address that originates messages is a main address. */
    public void originatorHeard(Address originator) {
        aliases.remove(mainAddressOf(originator), originator);
    }

    /** Makes a node's aliases expire at this time at the latest, unless the node declares them again. */
    public void expireBy(Address mainAddress, Time time) {
        aliases.expireAllBy(mainAddress, time);
    }

    /** Returns the main address of the node that has this address, or the address itself if it is no alias (§5.5). */
    public Address mainAddressOf(Address address) {
        Set<Address> owner = aliases.ownersOf(address);
        return owner.isEmpty() ? address : owner.iterator().next();
    }

    public Set<Address> aliasesOf(Address mainAddress) {
        return aliases.itemsOf(mainAddress);
    }

    public List<RouterState.AliasEntry> entries() {
        return aliases.items().stream()
                .map(alias -> new RouterState.AliasEntry(
                        alias, mainAddressOf(alias), aliases.validFor(mainAddressOf(alias), alias)))
                .toList();
    }
}
