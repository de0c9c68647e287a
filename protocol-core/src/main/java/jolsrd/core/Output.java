package jolsrd.core;

import java.util.List;
import jolsrd.core.time.Time;
import jolsrd.message.Packet;

/** The work a router hands back, and when it next wants to be polled. */
public record Output(
        List<Transmission> transmissions, List<RouteChange> routeChanges, List<Notice> notices, Time deadline) {
    /** A packet to broadcast. */
    public record Transmission(InterfaceId on, Packet packet) {}
}
