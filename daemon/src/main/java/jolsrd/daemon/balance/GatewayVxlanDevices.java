package jolsrd.daemon.balance;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import jolsrd.core.Exits;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.host.DeviceNames;
import jolsrd.kernel.Errno;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.Devices;
import jolsrd.kernel.device.VirtualDevices;
import jolsrd.kernel.device.VxlanPeers;
import jolsrd.message.Address;
import jolsrd.message.Family;

/**
 * The VXLAN devices that carry Internet traffic to a gateway. A family's first device encapsulates a packet for the
 * gateway, and each further device encapsulates the result for a waypoint, which is a node that the packet must pass
 * through. A waypoint removes one layer and routes what is inside, so it keeps no state for its clients. IPv6 has no
 * waypoints.
 */
public final class GatewayVxlanDevices {
    public static final int PORT = 6982;
    private static final int FIRST_ID = 700;
    private static final int IPV4_LAYERS = 1 + Exits.MOST_WAYPOINTS;

    /** The VXLAN header, and the Ethernet header that follows it. */
    private static final int VXLAN_BYTES = 22;

    /** Linux turns IPv6 off on a device with a smaller MTU (RFC 8200 §5). */
    private static final int MIN_IPV6_MTU = 1280;

    private static final long LINK_LOCAL_PREFIX = 0xfe80L << 48;

    private final VirtualDevices kernel;

    GatewayVxlanDevices(VirtualDevices kernel) {
        this.kernel = kernel;
    }

    /** Returns the names of a family's devices, starting with the innermost layer. */
    public static List<String> namesOf(Family family) {
        return family == Family.IPV4
                ? DeviceNames.TO_GATEWAYS.subList(0, IPV4_LAYERS)
                : DeviceNames.TO_GATEWAYS.subList(IPV4_LAYERS, DeviceNames.TO_GATEWAYS.size());
    }

    /**
     * Returns the size of the largest packet that fits into a layer. Room is always left for all outer layers, used or
     * not, so that a change of path does not change the MTU of open connections.
     */
    static int innerMtu(Family family, int layer, int meshMtu) {
        return meshMtu
                - (family.transportBytes() + VXLAN_BYTES) * (namesOf(family).size() - layer);
    }

    /**
     * Returns the next hop that represents a gateway in the kernel. Linux refuses an IPv6 next hop to which it has a
     * route over another device, so an IPv6 gateway is represented by a link-local address derived from its own. An
     * address that is already link-local is returned unchanged.
     */
    static Address nextHopFor(Address gateway) {
        return gateway.family() == Family.IPV4 || !gateway.isRoutable()
                ? gateway
                : new Address(Family.IPV6, LINK_LOCAL_PREFIX, 31 * gateway.high() + gateway.low());
    }

    /** Sets up the devices for the given lanes. The previous daemon's devices are reused, so their traffic goes on. */
    void maintain(Address mainAddress, int meshMtu, GatewayTableMap tableMap) throws KernelException {
        List<VxlanPeers> layers = new ArrayList<>();
        List<Device> devices = Devices.read(kernel.netlink());
        for (String name : namesOf(mainAddress.family())) {
            Device device = findOrCreateDevice(name, Addresses.inet(mainAddress), devices);
            int innerMtu = innerMtu(mainAddress.family(), layers.size(), meshMtu);
            int mtu = mainAddress.family() == Family.IPV4 ? innerMtu : Math.max(MIN_IPV6_MTU, innerMtu);
            if (!device.up() || device.mtu() != mtu) {
                kernel.raise(device.index(), mtu);
            }
            layers.add(new VxlanPeers(kernel.netlink(), device.index(), idOf(name)));
        }
        List<Address> tunnelEndpoints = new ArrayList<>(tableMap.chosen());
        Collections.reverse(tunnelEndpoints);
        // Set up the outermost layer first, so that no packet enters a layer that is not ready.
        for (int layer = tunnelEndpoints.size() - 1; layer >= 0; layer--) {
            layers.get(layer)
                    .lead(
                            Addresses.inet(nextHopFor(tunnelEndpoints.get(Math.max(0, layer - 1)))),
                            Addresses.inet(tunnelEndpoints.get(layer)),
                            layer + 1 < tunnelEndpoints.size()
                                    ? layers.get(layer + 1).device()
                                    : 0);
        }
        for (Address gateway : tableMap.gateways().values()) {
            if (tunnelEndpoints.indexOf(gateway) != 0 && gateway.isRoutable()) {
                layers.get(0).lead(Addresses.inet(nextHopFor(gateway)), Addresses.inet(gateway), 0);
            }
        }
    }

    private static int idOf(String name) {
        return FIRST_ID + DeviceNames.TO_GATEWAYS.indexOf(name);
    }

    private Device findOrCreateDevice(String name, InetAddress mainAddress, List<Device> devices)
            throws KernelException {
        String mac = HexFormat.of().formatHex(VxlanPeers.macOf(idOf(name), mainAddress));
        Optional<Device> present =
                Device.named(name, devices).filter(device -> device.mac().equals(mac));
        if (present.isPresent()) {
            return present.get();
        }
        kernel.remove(name);
        kernel.addVxlan(name, idOf(name), PORT, OptionalInt.empty(), mainAddress);
        return Device.named(name, Devices.read(kernel.netlink()))
                .orElseThrow(() -> new KernelException("find " + name, new Errno(Errno.ENODEV)));
    }

    void remove() throws KernelException {
        for (String name : DeviceNames.TO_GATEWAYS) {
            kernel.remove(name);
        }
    }
}
