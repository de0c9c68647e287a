package jolsrd.daemon.balance;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import jolsrd.daemon.host.Addresses;
import jolsrd.kernel.Errno;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.Devices;
import jolsrd.kernel.device.VirtualDevices;
import jolsrd.kernel.device.VxlanPeers;
import jolsrd.message.Address;

/**
 * Three VXLAN devices. The first wraps a packet for its gateway, and each further one wraps that for a waypoint. A
 * waypoint unwraps one layer and routes what is inside, so it keeps nothing for its clients.
 */
public final class Detours {
    public static final List<String> NAMES = List.of("jolsrd-gw0", "jolsrd-gw1", "jolsrd-gw2");

    static final int PORT = 6982;
    private static final int FIRST_ID = 700;
    private static final int VXLAN_BYTES = 50;

    private final VirtualDevices kernel;

    Detours(VirtualDevices kernel) {
        this.kernel = kernel;
    }

    /** It always leaves room for all layers, so that a new path changes nothing for open connections. */
    static int mtuOf(int layer, int meshMtu) {
        return meshMtu - VXLAN_BYTES * (NAMES.size() - layer);
    }

    /** Devices that a predecessor has left are kept, with their traffic. */
    void maintain(Address home, int meshMtu, LanePlan plan) throws KernelException {
        List<VxlanPeers> layers = new ArrayList<>();
        List<Device> devices = Devices.read(kernel.netlink());
        for (int layer = 0; layer < NAMES.size(); layer++) {
            Device device = device(layer, Addresses.inet(home), devices);
            if (!device.up() || device.mtu() != mtuOf(layer, meshMtu)) {
                kernel.raise(device.index(), mtuOf(layer, meshMtu));
            }
            layers.add(new VxlanPeers(kernel.netlink(), device.index(), FIRST_ID + layer));
        }
        List<InetAddress> stops =
                new ArrayList<>(plan.chosen().stream().map(Addresses::inet).toList());
        Collections.reverse(stops);
        // The outermost first, so that no packet enters a layer that is not ready.
        for (int layer = stops.size() - 1; layer >= 0; layer--) {
            layers.get(layer)
                    .lead(
                            stops.get(Math.max(0, layer - 1)),
                            stops.get(layer),
                            layer + 1 < stops.size() ? layers.get(layer + 1).device() : 0);
        }
        for (Address each : plan.gateways().values()) {
            InetAddress gateway = Addresses.inet(each);
            if (stops.indexOf(gateway) != 0) {
                layers.get(0).lead(gateway, gateway, 0);
            }
        }
    }

    private Device device(int layer, InetAddress home, List<Device> devices) throws KernelException {
        String name = NAMES.get(layer);
        String mac = HexFormat.of().formatHex(VxlanPeers.macOf(FIRST_ID + layer, home));
        Optional<Device> present =
                Device.named(name, devices).filter(device -> device.mac().equals(mac));
        if (present.isPresent()) {
            return present.get();
        }
        kernel.remove(name);
        kernel.addVxlan(name, FIRST_ID + layer, PORT, OptionalInt.empty(), home);
        return Device.named(name, Devices.read(kernel.netlink()))
                .orElseThrow(() -> new KernelException("find " + name, new Errno(Errno.ENODEV)));
    }

    void remove() throws KernelException {
        for (String name : NAMES) {
            kernel.remove(name);
        }
    }
}
