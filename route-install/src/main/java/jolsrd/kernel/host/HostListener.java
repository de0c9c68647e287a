package jolsrd.kernel.host;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.route.Destination;

/** Hears what happens on the host. It is called on the kernel threads, and must not block. */
public interface HostListener {
    /** The devices are now these. It may be called though nothing has changed. */
    void devicesChanged(List<Device> devices);

    /** ARP or neighbor discovery has given up, or a Wi-Fi driver has. */
    void neighborUnreachable(int device, InetAddress neighbor);

    /** On a watched device, the kernel has given up after this many probes in a row had no answer. */
    void neighborSilent(int device, InetAddress neighbor, int probes);

    /** On a watched device, the kernel has begun to probe a neighbor by unicast. */
    default void neighborProbed(int device, InetAddress neighbor) {}

    /** On a watched device, a neighbor has answered. */
    default void neighborAnswered(int device, InetAddress neighbor) {}

    /** The uplink has a default route in these families. It may be called though nothing has changed. */
    default void uplinkRoutesChanged(Optional<String> uplink, Set<IpVersion> versions) {}

    /** The host's own clients on the mesh's interfaces are in these. It may be called though nothing has changed. */
    default void clientNetworksChanged(List<Destination> networks) {}
}
