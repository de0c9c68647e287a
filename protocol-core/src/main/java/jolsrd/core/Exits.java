package jolsrd.core;

import java.util.List;
import java.util.Optional;
import jolsrd.message.Address;

/**
 * The gateways through which this node's Internet traffic is to leave the mesh.
 *
 * @param gateways the gateways that are still alive. Connections that are open through one of them stay with that
 *     gateway.
 * @param chosen the path for new connections: the waypoints, if any, and then the gateway. If the list is empty, new
 *     connections follow the default route.
 */
public record Exits(List<Address> gateways, List<Address> chosen) {
    public static final Exits NONE = new Exits(List.of(), List.of());

    /** The most waypoints that a path may have. Each waypoint adds 50 bytes of encapsulation to every packet. */
    public static final int MOST_WAYPOINTS = 2;

    public Optional<Address> gateway() {
        return chosen.isEmpty() ? Optional.empty() : Optional.of(chosen.get(chosen.size() - 1));
    }
}
