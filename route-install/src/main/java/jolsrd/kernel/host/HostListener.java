package jolsrd.kernel.host;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.route.Destination;

/**
 * Receives a {@link Host}'s reports about devices, neighbors and the uplink. The methods are called on the threads that
 * talk to the kernel, and must not block.
 */
public interface HostListener {
    /** Reports the current list of devices. It may be called even if nothing has changed. */
    void devicesChanged(List<Device> devices);

    /** Reports that ARP, neighbor discovery or a Wi-Fi driver has given up on a neighbor. */
    void neighborUnreachable(int device, InetAddress neighbor);

    /** Reports that the kernel has given up on a neighbor on a watched device after this many unanswered probes. */
    void neighborSilent(int device, InetAddress neighbor, int probes);

    /** Reports that the kernel has begun to probe a neighbor on a watched device by unicast. */
    default void neighborProbed(int device, InetAddress neighbor) {}

    /** Reports that a neighbor on a watched device has answered. */
    default void neighborAnswered(int device, InetAddress neighbor) {}

    /**
     * Reports the IP versions for which the uplink has a default route. It may be called even if nothing has changed.
     */
    default void uplinkRoutesChanged(Optional<String> uplink, Set<IpVersion> versions) {}

    /**
     * Reports the networks of the host's own clients, which share an interface with the mesh but are not nodes. It may
     * be called even if nothing has changed.
     */
    default void clientNetworksChanged(List<Destination> networks) {}

    /**
     * Reports the host's own route for each network that the {@link Policy} offers. It may be called even if nothing
     * has changed.
     */
    default void ownRoutesChanged(List<OwnRoute> routes) {}
}
