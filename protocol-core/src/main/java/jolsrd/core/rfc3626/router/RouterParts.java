package jolsrd.core.rfc3626.router;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import jolsrd.core.Exits;
import jolsrd.core.Input;
import jolsrd.core.packet.Outbox;
import jolsrd.core.probe.NextHopProbes;
import jolsrd.core.rfc3626.link.LinkMetric;
import jolsrd.core.rfc3626.mpr.MprSet;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.routing.RoutingTable;
import jolsrd.core.rfc3626.topology.AdvertisingPolicy;
import jolsrd.core.rfc3626.topology.TcGenerator;
import jolsrd.core.rfc3626.topology.TcSupplement;
import jolsrd.message.Card;

/**
 * All that a router is made of. Extensions appear here only as the interfaces that they implement.
 *
 * @param admission decides whether a packet is processed at all
 * @param tunnels supplies the nodes to which the host should open Internet links
 * @param exits supplies the gateways that Internet traffic should take, if the default route is not to decide
 */
public record RouterParts(
        Repositories sets,
        Outbox outbox,
        Predicate<Input.PacketArrived> admission,
        LinkMetric metric,
        MprSet mprs,
        TcGenerator tcGenerator,
        RoutingTable table,
        EmissionSchedule timers,
        AdvertisingPolicy advertising,
        FloodListener floodListener,
        NextHopProbes probes,
        Dialect dialect,
        Supplier<List<Card>> tunnels,
        Supplier<Exits> exits,
        List<TcSupplement> supplements,
        List<RouterExtension> extensions) {
    public RouterParts {
        supplements = List.copyOf(supplements);
        extensions = List.copyOf(extensions);
    }
}
