package jolsrd.daemon.uplink;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.host.DeviceNames;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.DeviceAddress;
import jolsrd.kernel.device.Devices;
import jolsrd.kernel.device.VirtualDevices;
import jolsrd.kernel.device.VxlanPeers;
import jolsrd.kernel.wireguard.WireGuard;
import jolsrd.message.Address;
import jolsrd.message.Family;

/** One WireGuard device, and on it a VXLAN device that makes all peers one broadcast interface. */
final class TunnelDevices implements Closeable {
    static final int VXLAN_PORT = 6981;

    private static final int VXLAN_ID = 698;

    /** Addresses inside tunnels are from 240.0.0.0/5, which no mesh and no uplink uses. */
    private static final int INNER_NETWORK = 0xf000_0000;

    private static final int INNER_LENGTH = 5;

    /** WireGuard's overhead in each packet over IPv6, where the overhead is larger than over IPv4. */
    private static final int WIREGUARD_BYTES = 80;

    private static final int VXLAN_BYTES = 50;
    private static final int MIN_MTU = 1280;

    private final VirtualDevices kernel;
    private final String name;
    private final Address mainAddress;
    private final WireGuard wireGuard;
    private final Set<InetAddress> floodDestinations = new HashSet<>();
    private final int vxlan;

    TunnelDevices(VirtualDevices kernel, String name, Address mainAddress) throws IOException {
        this.kernel = kernel;
        this.name = name;
        this.mainAddress = mainAddress;
        removeLeftovers(kernel, name);
        wireGuard = WireGuard.create(name, kernel);
        try {
            int index = find(name, Devices.read(kernel.netlink())).index();
            kernel.addAddress(index, innerAddress(mainAddress), INNER_LENGTH);
            // WireGuard protects the packets, so they need no checksum. If they had one, the receiver's kernel would
            // reuse its sum for the inner packet, and drop relayed IPv6 multicast whose hop limit nftables has changed.
            kernel.addVxlan(
                    DeviceNames.TUNNEL, VXLAN_ID, VXLAN_PORT, OptionalInt.of(index), innerAddress(mainAddress), false);
            vxlan = find(DeviceNames.TUNNEL, Devices.read(kernel.netlink())).index();
        } catch (IOException e) {
            wireGuard.close();
            throw e;
        }
    }

    static void removeLeftovers(VirtualDevices kernel, String name) throws IOException {
        kernel.remove(DeviceNames.TUNNEL);
        WireGuard.removeLeftover(name, kernel);
    }

    /**
     * Derives a node's address inside the tunnels from its main address. IPv4 main addresses within one /5 never
     * collide. An IPv6 main address is hashed, so a collision is possible but rare.
     */
    static InetAddress innerAddress(Address mainAddress) {
        int bits = mainAddress.family() == Family.IPV4
                ? (int) (mainAddress.high() >>> Integer.SIZE)
                : Long.hashCode(mainAddress.high() * 0x9e3779b97f4a7c15L + mainAddress.low());
        return IpVersion.IPV4.address(ByteBuffer.allocate(Integer.BYTES)
                .putInt(INNER_NETWORK | (bits & (-1 >>> INNER_LENGTH)))
                .array());
    }

    private static Device find(String name, List<Device> devices) throws IOException {
        return Device.named(name, devices).orElseThrow(() -> new IOException("the device " + name + " has gone"));
    }

    Address mainAddress() {
        return mainAddress;
    }

    WireGuard wireGuard() {
        return wireGuard;
    }

    /**
     * Brings the devices up and sets their MTU and addresses. The VXLAN device gets the node's main addresses, so that
     * the mesh need not learn any further addresses.
     */
    void maintain(List<Address> mainAddresses, int uplinkMtu) throws IOException {
        List<Device> devices = Devices.read(kernel.netlink());
        int mtu = Math.max(MIN_MTU, Math.min(1500, uplinkMtu) - WIREGUARD_BYTES - VXLAN_BYTES);
        Device tunnel = find(DeviceNames.TUNNEL, devices);
        bringUp(find(name, devices), mtu + VXLAN_BYTES);
        bringUp(tunnel, mtu);
        for (DeviceAddress each : tunnel.addresses()) {
            Address address = Addresses.of(each.address());
            if (address.isRoutable() && !mainAddresses.contains(address)) {
                kernel.removeAddress(vxlan, each);
            }
        }
        for (Address address : mainAddresses) {
            if (tunnel.addresses().stream()
                    .noneMatch(each -> Addresses.of(each.address()).equals(address))) {
                kernel.addAddress(
                        vxlan, Addresses.inet(address), address.family().addressBits());
            }
        }
    }

    private void bringUp(Device device, int mtu) throws KernelException {
        if (!device.up() || device.mtu() != mtu) {
            kernel.raise(device.index(), mtu);
        }
    }

    void floodTo(Set<InetAddress> peers) throws KernelException {
        for (InetAddress each : Stream.concat(floodDestinations.stream(), peers.stream())
                .distinct()
                .toList()) {
            if (floodDestinations.contains(each) != peers.contains(each)) {
                new VxlanPeers(kernel.netlink(), vxlan, VXLAN_ID).floodTo(each, peers.contains(each));
            }
        }
        floodDestinations.retainAll(peers);
        floodDestinations.addAll(peers);
    }

    @Override
    public void close() throws IOException {
        kernel.remove(DeviceNames.TUNNEL);
        wireGuard.close();
    }
}
