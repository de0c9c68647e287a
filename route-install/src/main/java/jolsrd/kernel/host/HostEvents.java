package jolsrd.kernel.host;

import jolsrd.kernel.IpVersion;
import jolsrd.kernel.device.Devices;
import jolsrd.kernel.netlink.NetlinkMessage;
import jolsrd.kernel.netlink.Subscription;
import jolsrd.kernel.route.RouteMark;
import jolsrd.kernel.route.TableEntry;

/** Sorts the kernel's notifications by what must be done about them. */
record HostEvents(RouteMark mark, Host host, HostListener listener) implements Subscription.Listener {
    /** RTMGRP_LINK and RTMGRP_NEIGH, then the addresses, routes and sysctls of IPv4 and of IPv6. */
    static final int GROUPS = 0x1 | 0x4 | 0x10 | 0x40 | 0x100 | 0x400 | 0x800000 | 0x1000000;

    private static final int RTM_NEWLINK = 16;
    private static final int RTM_DELLINK = 17;
    private static final int RTM_NEWADDR = 20;
    private static final int RTM_DELADDR = 21;
    private static final int RTM_NEWNEIGH = 28;
    private static final int RTM_NEWNETCONF = 80;
    private static final int NDMSG_BYTES = 12;
    private static final int NDA_DST = 1;
    private static final int NUD_FAILED = 0x20;

    @Override
    public void notified(NetlinkMessage message) {
        switch (message.type()) {
            case RTM_NEWLINK, RTM_NEWADDR, RTM_DELADDR, RTM_NEWNETCONF -> host.rereadSoon();
            case RTM_DELLINK -> {
                // A bridge says the same of a port that it releases, under its own family.
                if (message.u8(0) == 0) {
                    host.deviceRemoved(Devices.indexIn(message));
                }
            }
            case TableEntry.RTM_NEWROUTE, TableEntry.RTM_DELROUTE ->
                TableEntry.parse(message).filter(entry -> entry.concerns(mark)).ifPresent(entry -> host.rereadSoon());
            case RTM_NEWNEIGH -> neighborChanged(message);
            default -> {}
        }
    }

    private void neighborChanged(NetlinkMessage message) {
        // "ip neighbor flush" also marks entries as failed, but under its own port.
        if (message.u16(8) == NUD_FAILED && message.port() == 0) {
            IpVersion.of(message.u8(0))
                    .flatMap(version -> message.attributesAfter(NDMSG_BYTES).address(NDA_DST, version))
                    .ifPresent(neighbor -> listener.neighborUnreachable(message.u32(4), neighbor));
        }
    }

    @Override
    public void overrun() {
        host.rereadSoon();
    }
}
