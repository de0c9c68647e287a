package jolsrd.core;

import java.util.List;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Card;
import jolsrd.message.Packet;

/**
 * The work that a router asks the host to do, and the time at which the router must next be polled.
 *
 * @param tunnels all the tunnels that should be open now, including those that are open already
 */
public record Output(
        List<Transmission> transmissions,
        List<RouteChange> routeChanges,
        List<Notice> notices,
        List<Card> tunnels,
        Exits exits,
        Time deadline,
        List<Probe> probes) {
    /** Creates an output that asks for no probes. */
    public Output(
            List<Transmission> transmissions,
            List<RouteChange> routeChanges,
            List<Notice> notices,
            List<Card> tunnels,
            Exits exits,
            Time deadline) {
        this(transmissions, routeChanges, notices, tunnels, exits, deadline, List.of());
    }

    /** A request that the kernel probe a neighbor interface. The results come back as {@link Input.ProbeEvent}s. */
    public record Probe(InterfaceId on, Address neighbor, Kind kind) {
        /** When to probe the neighbor. */
        public enum Kind {
            NOW,
            /** When a user's packet is next sent to the neighbor. */
            ON_NEXT_USE,
            /** Now, but only if the neighbor's MAC address is unknown. */
            IF_UNKNOWN,
            /** Do not probe. The kernel is to forget the MAC address, and to resolve it again when it is needed. */
            FORGET
        }
    }

    /** A packet to broadcast. */
    public record Transmission(InterfaceId on, Packet packet) {}
}
