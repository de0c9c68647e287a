package jolsrd.kernel.host;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.route.Destination;
import jolsrd.kernel.route.KernelRoute;
import jolsrd.kernel.rule.Rule;

/**
 * Says how the host is to route traffic for the Internet. {@link Host#follow} turns it into policy rules and routing
 * tables.
 *
 * @param transit for each IP version, how to route the Internet traffic that arrives on the mesh's interfaces. An IP
 *     version that is absent follows the host's own tables.
 * @param uplink the interface by which packets that carry {@link #UPLINK_MARK} must leave
 * @param lanes the route of each of the {@link Lanes} that is in use, by its {@linkplain Lanes#keyOf key}; empty if
 *     traffic is not balanced over gateways
 * @param tableRules the rules that lead to the tables of the mesh's routes
 * @param offer the networks for which to find the host's own routes
 */
public record Policy(
        Map<IpVersion, Transit> transit,
        Optional<String> uplink,
        Optional<Map<Integer, KernelRoute>> lanes,
        Set<Rule> tableRules,
        Offer offer) {
    public static final Policy NONE = new Policy(Map.of(), Optional.empty(), Optional.empty());
    public static final int UPLINK_MARK = 0x6980;

    /** Creates a policy that has no table rules and offers no network. */
    public Policy(Map<IpVersion, Transit> transit, Optional<String> uplink, Optional<Map<Integer, KernelRoute>> lanes) {
        this(transit, uplink, lanes, Set.of(), Offer.NONE);
    }

    /**
     * Where to send the Internet traffic that arrives on the interfaces in {@code arrivals}: out of the uplink if
     * {@code toUplink} is true, and otherwise along the mesh's default route.
     */
    public record Transit(List<String> arrivals, boolean toUplink) {}

    /**
     * Networks that the mesh is offered while the host has routes of its own to them. If the policy names no uplink,
     * the devices of those routes serve as the uplink.
     */
    public record Offer(List<Destination> networks, List<String> meshInterfaces) {
        public static final Offer NONE = new Offer(List.of(), List.of());
    }
}
