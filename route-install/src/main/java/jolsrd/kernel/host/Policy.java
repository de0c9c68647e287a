package jolsrd.kernel.host;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.route.KernelRoute;

/**
 * Where traffic for the Internet is to go.
 *
 * @param transit for what arrives on the mesh's interfaces; a family that is absent follows the host's own tables
 * @param uplink the interface by which packets that carry {@link #UPLINK_MARK} must leave
 * @param lanes the route of each of the {@link Lanes} that is in use, by its {@linkplain Lanes#keyOf key}; empty
 *     where gateways are not balanced
 */
public record Policy(
        Map<IpVersion, Transit> transit, Optional<String> uplink, Optional<Map<Integer, KernelRoute>> lanes) {
    public static final Policy NONE = new Policy(Map.of(), Optional.empty(), Optional.empty());
    public static final int UPLINK_MARK = 0x6980;

    /** From these interfaces, either out of the uplink or along the mesh's default route. */
    public record Transit(List<String> arrivals, boolean toUplink) {}
}
