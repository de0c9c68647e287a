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

/** Makes the kernel probe single neighbors, and reports what comes of its probes. */
final class NeighborProbes {
    private final Netlink netlink;
    private final HostListener listener;
    private final Set<Integer> watched = ConcurrentHashMap.newKeySet();

    NeighborProbes(Netlink netlink, HostListener listener) {
        this.netlink = netlink;
        this.listener = listener;
    }

    /** True if the device is new to it. */
    boolean watch(int device) {
        return watched.add(device);
    }

    /** Called on the event thread, for a change that the kernel made by itself. */
    void changed(NeighborEntry entry) {
        if (!watched.contains(entry.device())) {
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

    /** Called on the kernel thread. The entry is read first, so that one that the operator has fixed stays as it is. */
    void probe(int device, InetAddress neighbor, ProbeTime time) throws KernelException {
        Optional<NeighborEntry> entry = find(device, neighbor);
        if (entry.isEmpty() && time != ProbeTime.ON_NEXT_USE) {
            NeighborEntry.resolve(device, neighbor, netlink);
        } else if (entry.isPresent() && entry.get().isDynamic() && time != ProbeTime.IF_UNKNOWN) {
            netlink.execute(List.of(
                    time == ProbeTime.NOW ? entry.get().probeNow() : entry.get().probeOnNextUse()));
        }
    }

    /** Called on the kernel thread. */
    void forget(int device, InetAddress neighbor) throws KernelException {
        netlink.execute(find(device, neighbor).filter(NeighborEntry::isDynamic).map(NeighborEntry::delete).stream()
                .toList());
    }

    private Optional<NeighborEntry> find(int device, InetAddress neighbor) throws KernelException {
        return NeighborEntry.on(device, netlink).stream()
                .filter(each -> each.address().equals(neighbor) && !each.hasFailed())
                .findAny();
    }
}
