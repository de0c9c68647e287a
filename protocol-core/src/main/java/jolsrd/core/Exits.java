package jolsrd.core;

import java.util.List;
import java.util.Optional;
import jolsrd.message.Address;

/**
 * Where this node's traffic for the Internet is to leave the mesh.
 *
 * @param gateways those that live, and so keep their open connections
 * @param chosen for new connections: the waypoints, if any, and then the gateway. Empty to follow the default route.
 */
public record Exits(List<Address> gateways, List<Address> chosen) {
    public static final Exits NONE = new Exits(List.of(), List.of());

    /** Each costs 50 bytes of every packet. */
    public static final int MOST_WAYPOINTS = 2;

    public Optional<Address> gateway() {
        return chosen.isEmpty() ? Optional.empty() : Optional.of(chosen.get(chosen.size() - 1));
    }
}
