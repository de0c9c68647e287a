package jolsrd.daemon.radio;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jolsrd.core.InterfaceId;
import jolsrd.core.link.LinkId;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.RadioSettings;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.host.Clocks;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.Devices;
import jolsrd.kernel.neighbor.NeighborEntry;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.wifi.Cell;
import jolsrd.kernel.wifi.Station;
import jolsrd.kernel.wifi.Wifi;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the radio in its cell, even if it is replugged or another program reconfigures it. Also matches the stations
 * that the Wi-Fi driver reports to our links.
 */
public final class RadioWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RadioWatch.class);

    private final Netlink netlink = Netlink.route();
    private final Wifi wifi = new Wifi();
    private final Map<LinkId, String> macs = new HashMap<>();
    private Optional<Cell> joined = Optional.empty();
    private final JoinRetry retry = new JoinRetry();
    private int broadcastRate;
    private String lastFault = "";

    public RadioWatch() throws KernelException {}

    /**
     * Joins the cell if necessary. After a restart of the daemon the radio is already in the cell, and is left there.
     */
    public void keepInCell(Configuration settings) {
        Optional<Cell> cell = CellJoiner.cellOf(settings);
        Optional<String> name = CellJoiner.interfaceOf(settings);
        if (cell.isEmpty() || name.isEmpty()) {
            return;
        }
        try {
            int rate = settings.get(RadioSettings.BROADCAST_RATE);
            boolean moved = joined.isPresent()
                    ? !joined.equals(cell) || rate != broadcastRate
                    : isElsewhere(name.get(), cell.get());
            boolean hasCarrier = Device.named(name.get(), Devices.read(netlink))
                    .filter(Device::carrier)
                    .isPresent();
            boolean hasFailed = retry.isDue(hasCarrier, Clocks.now());
            new CellJoiner(netlink, wifi)
                    .join(name.get(), cell.get(), settings, moved || hasFailed)
                    .forEach(step -> LOG.info("{}: {}", name.get(), step));
            joined = cell;
            broadcastRate = rate;
            lastFault = "";
        } catch (OperatorError | KernelException e) {
            if (!lastFault.equals(e.getMessage())) {
                LOG.warn("not in the cell yet: {}", e.getMessage());
            }
            lastFault = String.valueOf(e.getMessage());
        }
    }

    private boolean isElsewhere(String name, Cell cell) throws KernelException {
        int index = Devices.read(netlink).stream()
                .filter(each -> each.name().equals(name))
                .mapToInt(Device::index)
                .findFirst()
                .orElse(-1);
        return wifi.radio(index).stream()
                .flatMap(radio -> wifi.beacons(radio).stream())
                .anyMatch(beacon -> beacon.joined() && !beacon.cell().equals(cell));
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

    @Override
    public void close() {
        wifi.close();
        netlink.close();
    }
}
