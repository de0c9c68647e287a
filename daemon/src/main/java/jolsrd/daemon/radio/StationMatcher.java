package jolsrd.daemon.radio;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jolsrd.core.InterfaceId;
import jolsrd.core.link.LinkId;
import jolsrd.daemon.host.Addresses;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.neighbor.NeighborEntry;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.wifi.Station;
import jolsrd.kernel.wifi.Wifi;

/** Matches the stations that the Wi-Fi driver reports to our links. */
public final class StationMatcher {
    private final Netlink netlink;
    private final Wifi wifi;
    private final Map<LinkId, String> macs = new HashMap<>();

    public StationMatcher(Netlink netlink, Wifi wifi) {
        this.netlink = netlink;
        this.wifi = wifi;
    }

    public boolean isRadio(int device) throws KernelException {
        return wifi.radio(device).isPresent();
    }

    /**
     * Returns the driver's station for each link, matched by MAC address. If we have sent nothing to a neighbor, its
     * MAC address is unknown, so the kernel is asked to resolve it.
     */
    public Map<LinkId, Station> stations(Set<LinkId> links) throws KernelException {
        macs.keySet().retainAll(links);
        Map<LinkId, Station> found = new HashMap<>();
        for (InterfaceId on : links.stream().map(LinkId::on).distinct().toList()) {
            List<Station> stations = wifi.radio(on.index()).map(wifi::stations).orElse(List.of());
            if (stations.isEmpty()) {
                continue;
            }
            NeighborEntry.on(on.index(), netlink).stream()
                    .filter(entry -> !entry.mac().isEmpty())
                    .forEach(entry -> macs.put(new LinkId(on, Addresses.of(entry.address())), entry.mac()));
            for (LinkId link :
                    links.stream().filter(each -> each.on().equals(on)).toList()) {
                if (!macs.containsKey(link)) {
                    NeighborEntry.resolve(on.index(), Addresses.inet(link.address()), netlink);
                }
                stations.stream()
                        .filter(station -> station.mac().equals(macs.get(link)))
                        .forEach(station -> found.put(link, station));
            }
        }
        return found;
    }
}
