package jolsrd.kernel.host;

import java.net.InetAddress;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.DeviceAddress;
import jolsrd.kernel.device.LoopbackAddresses;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the host supplied with the source addresses of our routes. */
final class SourceAddresses {
    private static final Logger LOG = LoggerFactory.getLogger(SourceAddresses.class);

    private final LoopbackAddresses loopback;
    private final Set<InetAddress> refused = new HashSet<>();
    private List<SourceAddress> wanted = List.of();

    /** Until we are told what is wanted, the addresses of an earlier run stay, as its routes depend on them. */
    private boolean isWantedKnown;

    private boolean mayHaveUnwanted;

    SourceAddresses(LoopbackAddresses loopback) {
        this.loopback = loopback;
    }

    /** Sets the wanted addresses. Returns true if the host may have to change. */
    boolean setWanted(List<SourceAddress> next) {
        boolean differs = !isWantedKnown || !next.equals(wanted);
        wanted = next;
        isWantedKnown = true;
        mayHaveUnwanted |= differs;
        return differs;
    }

    /** Adds the addresses that the devices lack. Returns true if it has added any. */
    boolean addMissing(List<Device> devices) {
        boolean added = false;
        for (SourceAddress source : wanted) {
            if (source.addIfMissing() && !isUsable(source.address(), devices)) {
                added |= add(source.address());
            }
        }
        return added;
    }

    private boolean add(InetAddress address) {
        try {
            loopback.add(address);
            refused.remove(address);
            return true;
        } catch (KernelException e) {
            if (refused.add(address)) {
                LOG.warn("{}; the node does not answer on it", e.getMessage());
            }
            return false;
        }
    }

    /** Removes the addresses that we have added and no longer want. Returns true if there were any. */
    boolean removeUnwanted() throws KernelException {
        boolean removed = false;
        for (InetAddress address : mayHaveUnwanted ? loopback.readOurs() : List.<InetAddress>of()) {
            if (!wanted.contains(new SourceAddress(address, true))) {
                loopback.remove(address);
                removed = true;
            }
        }
        mayHaveUnwanted = false;
        return removed;
    }

    /** Returns the wanted addresses that the host has. The kernel would refuse a route with any other source. */
    Map<IpVersion, InetAddress> usableOn(List<Device> devices) {
        Map<IpVersion, InetAddress> usable = new EnumMap<>(IpVersion.class);
        wanted.stream()
                .map(SourceAddress::address)
                .filter(address -> isUsable(address, devices))
                .forEach(address -> usable.put(IpVersion.of(address), address));
        return usable;
    }

    private static boolean isUsable(InetAddress address, List<Device> devices) {
        return devices.stream()
                .flatMap(device -> device.addresses().stream())
                .anyMatch(each -> each.address().equals(address) && each.state() == DeviceAddress.State.USABLE);
    }
}
