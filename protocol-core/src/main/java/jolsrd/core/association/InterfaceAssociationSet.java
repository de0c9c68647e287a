package jolsrd.core.association;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import jolsrd.core.Drop;
import jolsrd.core.RouterState;
import jolsrd.core.node.LocalNode;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Message;
import jolsrd.message.Mid;
import jolsrd.message.Prefix;

/** Which node each interface address belongs to (RFC 3626 §4.1). */
public final class InterfaceAssociationSet {
    private record Owner(Address mainAddress, Clock.Timer expiry) {}

    private final Map<Address, Owner> owners = new LinkedHashMap<>();
    private final LocalNode node;
    private final Runnable changed;

    public InterfaceAssociationSet(LocalNode node, Runnable changed) {
        this.node = node;
        this.changed = changed;
    }

    /** §5.4. */
    public void process(Message message, Mid mid) {
        for (Address alias : mid.interfaces()) {
            if (node.owns(Prefix.host(alias))) {
                node.dropped(Drop.OWN_PREFIX, message.originator());
            } else if (node.accepts(alias, message.originator()) && !alias.equals(message.originator())) {
                expiryOf(alias, message.originator())
                        .set(node.clock().in(message.validity().duration()));
            }
        }
    }

    /** A HELLO shows whose interface it came from, before any MID does. */
    public void helloReceived(Address source, Message message) {
        if (!source.equals(message.originator()) && source.isRoutable()) {
            Clock.Timer expiry = expiryOf(source, message.originator());
            Time until = node.clock().in(message.validity().duration());
            expiry.set(expiry.isSet() ? expiry.due().orLater(until) : until);
        }
    }

    /** An address that originates messages is a main address now, whatever it was before. */
    public void originatorHeard(Address originator) {
        remove(originator);
    }

    private Clock.Timer expiryOf(Address alias, Address mainAddress) {
        Owner owner = owners.get(alias);
        if (owner == null || !owner.mainAddress().equals(mainAddress)) {
            remove(alias);
            owner = new Owner(mainAddress, node.clock().timer(() -> remove(alias)));
            owners.put(alias, owner);
            changed.run();
        }
        return owner.expiry();
    }

    private void remove(Address alias) {
        Owner owner = owners.remove(alias);
        if (owner != null) {
            owner.expiry().cancel();
            changed.run();
        }
    }

    /** §5.5. */
    public Address mainAddressOf(Address address) {
        Owner owner = owners.get(address);
        return owner == null ? address : owner.mainAddress();
    }

    /** Hands over each alias with its main address. */
    public void forEach(BiConsumer<Address, Address> action) {
        owners.forEach((alias, owner) -> action.accept(alias, owner.mainAddress()));
    }

    public List<RouterState.AliasEntry> entries() {
        List<RouterState.AliasEntry> entries = new ArrayList<>();
        owners.forEach((alias, owner) -> entries.add(new RouterState.AliasEntry(
                alias,
                owner.mainAddress(),
                owner.expiry().due().since(node.clock().now()))));
        return entries;
    }
}
