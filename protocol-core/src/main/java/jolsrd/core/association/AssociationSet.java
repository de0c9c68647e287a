package jolsrd.core.association;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import jolsrd.core.Drop;
import jolsrd.core.RouterState;
import jolsrd.core.node.LocalNode;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Hna;
import jolsrd.message.Message;
import jolsrd.message.Prefix;

/** Which nodes are gateways to which networks (RFC 3626 §12.2). */
public final class AssociationSet {
    private record Association(Address gateway, Prefix network) {}

    private final Map<Association, Clock.Timer> expiries = new LinkedHashMap<>();
    private final LocalNode node;
    private final Runnable changed;

    public AssociationSet(LocalNode node, Runnable changed) {
        this.node = node;
        this.changed = changed;
    }

    /** §12.5. */
    public void process(Message message, Hna hna) {
        Time until = node.clock().in(message.validity().duration());
        for (Hna.Entry entry : hna.entries()) {
            Optional<Prefix> network = entry.prefix().filter(Prefix::isRoutable);
            if (network.isEmpty()) {
                node.dropped(Drop.BAD_PREFIX, message.originator());
                continue;
            }
            // Our own networks are recorded all the same: the route is wanted as soon as we lose them.
            if (node.ownsNetwork(network.get())) {
                node.dropped(Drop.OWN_PREFIX, message.originator());
            }
            expiries.computeIfAbsent(new Association(message.originator(), network.get()), this::add)
                    .set(until);
        }
    }

    private Clock.Timer add(Association association) {
        changed.run();
        return node.clock().timer(() -> {
            expiries.remove(association);
            changed.run();
        });
    }

    /** Hands over each network with a gateway to it. */
    public void forEach(BiConsumer<Prefix, Address> action) {
        expiries.keySet().forEach(association -> action.accept(association.network(), association.gateway()));
    }

    public List<RouterState.GatewayEntry> entries() {
        List<RouterState.GatewayEntry> entries = new ArrayList<>();
        expiries.forEach((association, expiry) -> entries.add(new RouterState.GatewayEntry(
                association.network(),
                association.gateway(),
                expiry.due().since(node.clock().now()))));
        return entries;
    }
}
