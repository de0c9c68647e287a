package jolsrd.core;

import java.util.List;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Card;
import jolsrd.message.Packet;

/**
 * The work a router hands back, and when it next wants to be polled.
 *
 * @param tunnels all that it wants open now
 */
public record Output(
        List<Transmission> transmissions,
        List<RouteChange> routeChanges,
        List<Notice> notices,
        List<Card> tunnels,
        Exits exits,
        Time deadline,
        List<Probe> probes) {
    /** An output that asks for no probes. */
    public Output(
            List<Transmission> transmissions,
            List<RouteChange> routeChanges,
            List<Notice> notices,
            List<Card> tunnels,
            Exits exits,
            Time deadline) {
        this(transmissions, routeChanges, notices, tunnels, exits, deadline, List.of());
    }

    /** Asks the kernel to probe a neighbor interface. What comes of it returns as {@link Input.ProbeEvent}s. */
    public record Probe(InterfaceId on, Address neighbor, Kind kind) {
        /** When to probe it. */
        public enum Kind {
            NOW,
            /** When a user's packet is next sent to the neighbor. */
            ON_NEXT_USE,
            /** Now, but only if the neighbor's MAC address is unknown. */
            RESOLVE,
            /** Not at all: the kernel is to forget the MAC address, and find it anew when it needs it. */
            FORGET
        }
    }

    /** A packet to broadcast. */
    public record Transmission(InterfaceId on, Packet packet) {}
}
