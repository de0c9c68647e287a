package jolsrd.kernel.host;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.neighbor.NeighborEntry;
import jolsrd.kernel.neighbor.ProbeTime;
import jolsrd.kernel.netlink.Netlink;

/** Makes the kernel probe individual neighbors, and reports the results of the kernel's probes. */
final class NeighborProbes {
    private final Netlink netlink;
    private final HostListener listener;
    private final Set<Integer> watchedDevices = ConcurrentHashMap.newKeySet();

    NeighborProbes(Netlink netlink, HostListener listener) {
        this.netlink = netlink;
        this.listener = listener;
    }

    /** Starts watching a device. Returns true if it was not watched before. */
    boolean watch(int device) {
        return watchedDevices.add(device);
    }

    /** Reports a change that the kernel itself has made to a neighbor entry. It is called on the event thread. */
    void onEntryChanged(NeighborEntry entry) {
        if (!watchedDevices.contains(entry.device())) {
            if (entry.hasFailed()) {
                listener.neighborUnreachable(entry.device(), entry.address());
            }
        } else if (entry.isBeingProbed()) {
            listener.neighborProbed(entry.device(), entry.address());
        } else if (entry.isReachable()) {
            listener.neighborAnswered(entry.device(), entry.address());
        } else if (entry.hasFailed()) {
            listener.neighborSilent(entry.device(), entry.address(), entry.probes());
        }
    }

    /**
     * Makes the kernel probe a neighbor. The entry is read first, so that a static entry that the operator has set is
     * left alone. It is called on the kernel thread.
     */
    void probe(int device, InetAddress neighbor, ProbeTime time) throws KernelException {
        Optional<NeighborEntry> entry = find(device, neighbor);
        if (entry.isEmpty() && time != ProbeTime.ON_NEXT_USE) {
            NeighborEntry.resolve(device, neighbor, netlink);
        } else if (entry.isPresent() && entry.get().isDynamic() && time != ProbeTime.IF_UNKNOWN) {
            netlink.execute(List.of(
                    time == ProbeTime.NOW
                            ? entry.get().probeNowRequest()
                            : entry.get().probeOnNextUseRequest()));
        }
    }

    /** Deletes a neighbor's entry unless it is static. It is called on the kernel thread. */
    void forget(int device, InetAddress neighbor) throws KernelException {
        netlink.execute(
                find(device, neighbor).filter(NeighborEntry::isDynamic).map(NeighborEntry::deleteRequest).stream()
                        .toList());
    }

    private Optional<NeighborEntry> find(int device, InetAddress neighbor) throws KernelException {
        return NeighborEntry.on(device, netlink).stream()
                .filter(each -> each.address().equals(neighbor) && !each.hasFailed())
                .findAny();
    }
}
