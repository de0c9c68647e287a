package jolsrd.daemon.host;

import java.util.List;

/** The names of the network devices that the daemon makes. */
public final class DeviceNames {
    /** The OLSR interface of all Internet links. */
    public static final String TUNNEL = "jolsrd-inet";

    /**
     * The prefix of the name of the WireGuard device that carries those links. The rest of the name identifies the
     * network namespace.
     */
    public static final String WIREGUARD_PREFIX = "jolwg";

    /** The VXLAN devices that carry balanced traffic to a gateway: three for IPv4, and then one for IPv6. */
    public static final List<String> TO_GATEWAYS = List.of("jolsrd-gw0", "jolsrd-gw1", "jolsrd-gw2", "jolsrd-gw6");

    private DeviceNames() {}

    public static boolean isOurs(String name) {
        return name.equals(TUNNEL) || name.startsWith(WIREGUARD_PREFIX) || TO_GATEWAYS.contains(name);
    }
}
