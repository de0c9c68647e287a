package jolsrd.core;

import java.util.List;
import jolsrd.core.time.Time;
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
        Time deadline) {
    /** A packet to broadcast. */
    public record Transmission(InterfaceId on, Packet packet) {}
}
