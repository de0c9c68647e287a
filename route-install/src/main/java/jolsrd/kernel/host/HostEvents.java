package jolsrd.kernel.host;

import jolsrd.kernel.device.Devices;
import jolsrd.kernel.neighbor.NeighborEntry;
import jolsrd.kernel.netlink.NetlinkMessage;
import jolsrd.kernel.netlink.Subscription;
import jolsrd.kernel.route.Reconciler;
import jolsrd.kernel.route.TableEntry;
import jolsrd.kernel.rule.Rule;

/** Dispatches the kernel's rtnetlink notifications to the code that must react to them. */
record HostEvents(Reconciler routes, Host host, NeighborProbes probes, PolicyRouting policyRouting)
        implements Subscription.Listener {
    /**
     * The multicast groups to subscribe to: RTMGRP_LINK and RTMGRP_NEIGH, and then the groups for the addresses,
     * routes, rules and sysctls of IPv4 and IPv6.
     */
    static final int GROUPS = 0x1 | 0x4 | 0x10 | 0x40 | 0x80 | 0x100 | 0x400 | 0x40000 | 0x800000 | 0x1000000;

    private static final int RTM_NEWLINK = 16;
    private static final int RTM_DELLINK = 17;
    private static final int RTM_NEWADDR = 20;
    private static final int RTM_DELADDR = 21;
    private static final int RTM_NEWNETCONF = 80;

    @Override
    public void notified(NetlinkMessage message) {
        switch (message.type()) {
            case RTM_NEWLINK, RTM_NEWADDR, RTM_DELADDR, RTM_NEWNETCONF, Rule.RTM_NEWRULE, Rule.RTM_DELRULE ->
                host.rereadSoon();
            case RTM_DELLINK -> {
                // A bridge also sends RTM_DELLINK when it releases a port, but with the bridge family in place of 0.
                if (message.u8(0) == 0) {
                    host.deviceRemoved(Devices.indexIn(message));
                }
            }
            case TableEntry.RTM_NEWROUTE, TableEntry.RTM_DELROUTE ->
                TableEntry.parse(message)
                        .filter(entry -> routes.isConcernedBy(entry) || policyRouting.concerns(entry))
                        .ifPresent(entry -> host.rereadSoon());
            // "ip neighbor flush" also marks entries as failed. Its changes carry its own netlink port, and the
            // kernel's carry port 0.
            case NeighborEntry.RTM_NEWNEIGH ->
                NeighborEntry.parse(message)
                        .filter(entry -> message.port() == 0)
                        .ifPresent(probes::onEntryChanged);
            default -> {}
        }
    }

    @Override
    public void overrun() {
        host.rereadSoon();
    }
}
