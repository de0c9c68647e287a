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

/** Keeps the radio in its cell through replugging and others' meddling, and matches stations to links. */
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

    /** After a restart the radio is in the cell already, and stays there. */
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

    /** A neighbor that we have sent nothing to has no known MAC address, so the kernel is asked to find it. */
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
