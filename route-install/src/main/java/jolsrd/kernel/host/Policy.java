package jolsrd.kernel.host;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.route.KernelRoute;

/**
 * Says how the host is to route traffic for the Internet. {@link Host#follow} turns it into policy rules and routing
 * tables.
 *
 * @param transit for each IP version, how to route the Internet traffic that arrives on the mesh's interfaces. An IP
 *     version that is absent follows the host's own tables.
 * @param uplink the interface by which packets that carry {@link #UPLINK_MARK} must leave
 * @param lanes the route of each of the {@link Lanes} that is in use, by its {@linkplain Lanes#keyOf key}; empty if
 *     traffic is not balanced over gateways
 */
public record Policy(
        Map<IpVersion, Transit> transit, Optional<String> uplink, Optional<Map<Integer, KernelRoute>> lanes) {
    public static final Policy NONE = new Policy(Map.of(), Optional.empty(), Optional.empty());
    public static final int UPLINK_MARK = 0x6980;

    /**
     * Where to send the Internet traffic that arrives on the interfaces in {@code arrivals}: out of the uplink if
     * {@code toUplink} is true, and otherwise along the mesh's default route.
     */
    public record Transit(List<String> arrivals, boolean toUplink) {}
}
