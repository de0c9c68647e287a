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
import jolsrd.message.Hna;
import jolsrd.message.Message;
import jolsrd.message.Prefix;
import jolsrd.message.Vtime;

/** Which nodes are gateways to which networks (RFC 3626 §12.2). */
public final class AssociationSet {
    private final LocalNode node;
    private final OwnershipTable<Prefix> networks;

    public AssociationSet(LocalNode node) {
        this.node = node;
        this.networks =
                new OwnershipTable<>(node, node.limits().quota(Limit.NETWORKS).asSizeLimit());
    }

    /** The observer is told of each network that has gained or lost a gateway. */
    public void observe(Consumer<Prefix> observer) {
        networks.observe(observer);
    }

    /**
     * Processes an HNA message (§12.5). The RFC has no way to withdraw a network, so a message with the shortest
     * validity is treated as a withdrawal.
     */
    public void process(Message message, Hna hna) {
        Address gateway = message.originator();
        Time until = node.clock().in(message.validity().duration());
        for (Hna.Entry entry : hna.entries()) {
            Prefix network = entry.prefix().filter(Prefix::isRoutable).orElse(null);
            if (network == null) {
                node.reportDrop(Drop.BAD_PREFIX, gateway);
            } else if (message.validity().equals(Vtime.SHORTEST)) {
                networks.remove(gateway, network);
            } else {
                // A network of our own is recorded too, because it needs a route as soon as it is no longer ours.
                if (node.ownsNetwork(network)) {
                    node.reportDrop(Drop.OWN_PREFIX, gateway);
                }
                networks.add(gateway, network, until);
            }
        }
    }

    /** Makes a gateway's networks expire at this time at the latest, unless the gateway announces them again. */
    public void expireBy(Address gateway, Time time) {
        networks.expireAllBy(gateway, time);
    }

    public Set<Prefix> networks() {
        return networks.items();
    }

    public Set<Prefix> networksOf(Address gateway) {
        return networks.itemsOf(gateway);
    }

    /** Returns the gateways that announce a network, in the order of their addresses. */
    public Set<Address> gatewaysTo(Prefix network) {
        return networks.ownersOf(network);
    }

    public List<RouterState.GatewayEntry> entries() {
        return networks().stream()
                .flatMap(network -> gatewaysTo(network).stream()
                        .map(gateway ->
                                new RouterState.GatewayEntry(network, gateway, networks.validFor(gateway, network))))
                .toList();
    }
}
