package jolsrd.kernel.host;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.Devices;
import jolsrd.kernel.neighbor.NeighborEntry;
import jolsrd.kernel.neighbor.ProbeSetting;
import jolsrd.kernel.neighbor.ProbeTime;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.Subscription;
import jolsrd.kernel.route.Destination;
import jolsrd.kernel.route.KernelRoute;
import jolsrd.kernel.route.Reconciler;
import jolsrd.kernel.route.RouteMark;
import jolsrd.kernel.route.TableEntry;
import jolsrd.kernel.sysctl.Sysctls;
import jolsrd.kernel.wifi.StationEvents;
import org.jspecify.annotations.Nullable;

/** Does all work on the kernel, on a thread of its own. Any thread may call it, and only {@link #close} waits. */
public final class Host implements AutoCloseable {

    /** Lets a burst of events pass, and bounds a fight with a program that deletes our routes. */
    private static final Duration REREAD_DELAY = Duration.ofMillis(50);

    private static final Duration RETRY_DELAY = Duration.ofSeconds(1);
    private static final int RETRIES = 5;

    private final KernelThread thread = new KernelThread(this::rereadLater);
    private final AtomicBoolean rereadPending = new AtomicBoolean();
    private final RouteQueue queue = new RouteQueue();
    private final HostListener listener;
    private final Netlink netlink;
    private final Reconciler routes;
    private final Steering steering;
    private final Sysctls sysctls;
    private final NeighborProbes probes;
    private final Subscription subscription;
    private List<Device> devices = List.of();
    private int retriesLeft;
    private @Nullable Subscription stations;

    /**
     * Starts following the kernel.
     *
     * @param journal where to note the sysctls that we change
     * @param grace how long a predecessor's routes may stay without our wanting them
     */
    public Host(RouteMark mark, Path journal, Duration grace, HostListener listener) throws IOException {
        this.listener = listener;
        netlink = Netlink.route();
        routes = new Reconciler(netlink, mark);
        steering = new Steering(netlink, mark, routes, listener);
        sysctls = new Sysctls(journal, netlink);
        probes = new NeighborProbes(netlink, listener);
        subscription = Subscription.route(HostEvents.GROUPS, netlink, new HostEvents(mark, this, probes, steering));
        thread.now(this::reread);
        thread.after(grace, () -> {
            routes.dropLeftovers();
            steering.dropLeftovers();
            flush();
        });
    }

    public void changeRoutes(List<KernelRoute> put, List<Destination> removed) {
        if (queue.add(put, removed)) {
            thread.now(() -> {
                queue.take().forEach((destination, route) -> {
                    route.ifPresentOrElse(routes::put, () -> routes.remove(destination));
                    steering.meshRouteChanged(destination, route);
                });
                flush();
            });
        }
    }

    public void follow(Policy policy) {
        thread.now(() -> {
            if (steering.follow(policy)) {
                reread();
            }
        });
    }

    /** Makes the kernel probe the next hops that are in use on a tunnel, and give up on them by itself. */
    public void watchTunnel(int device, IpVersion version) {
        thread.now(() -> sysctls.probeOn(device, version, devices, ProbeSetting::inTunnels));
    }

    /** Lets in the replies that a strict rp_filter would expect by way of the mesh. */
    public void useAsUplink(int device) {
        thread.now(() -> sysctls.loosenFilterOn(device, devices));
    }

    /** Sets forwarding, redirects and rp_filter for a mesh interface. */
    public void relayOn(int device, IpVersion version) {
        thread.now(() -> sysctls.relayOn(device, version, devices));
    }

    /** Reports the kernel's probes of a device's neighbors from now on, and follows its Wi-Fi stations. */
    public void watchLinksOn(int device, IpVersion version) {
        thread.now(() -> {
            sysctls.probeOnRadio(device, version, devices);
            // Asked again for each new device, since its driver may be the first to load nl80211.
            if (probes.watch(device) && stations == null) {
                stations = StationEvents.subscribe((on, mac) -> thread.now(() -> stationGone(on, mac)))
                        .orElse(null);
            }
        });
    }

    /** The device must be {@linkplain #watchLinksOn watched}. The listener hears the result. */
    public void probe(int device, InetAddress neighbor, ProbeTime time) {
        thread.now(() -> probes.probe(device, neighbor, time));
    }

    /** Drops a MAC address that the kernel has learnt. One that the operator has set stays. */
    public void forgetNeighbor(int device, InetAddress neighbor) {
        thread.now(() -> probes.forget(device, neighbor));
    }

    private void stationGone(int device, String mac) throws IOException {
        NeighborEntry.on(device, netlink).stream()
                .filter(entry -> entry.mac().equals(mac))
                .forEach(entry -> listener.neighborUnreachable(device, entry.address()));
    }

    void rereadSoon() {
        if (rereadPending.compareAndSet(false, true)) {
            thread.after(REREAD_DELAY, this::reread);
        }
    }

    /** Told apart from other changes, since a device of the same index may be back by the time we look. */
    void deviceRemoved(int index) {
        thread.after(
                Duration.ZERO,
                () -> publish(
                        devices.stream().filter(each -> each.index() != index).toList()));
        rereadSoon();
    }

    /** Routes as well as devices: IPv4 drops a device's routes without a word when it goes down. */
    private void reread() throws IOException {
        rereadPending.set(false);
        publish(Devices.read(netlink));
        listener.uplinkRoutesChanged(steering.uplink(), rereadRoutes());
        flush();
    }

    private Set<IpVersion> rereadRoutes() throws IOException {
        List<TableEntry> entries = TableEntry.readAll(netlink);
        routes.reread(entries);
        return steering.reread(devices, entries);
    }

    private void publish(List<Device> present) {
        devices = present;
        listener.devicesChanged(present);
    }

    private void flush() throws IOException {
        routes.flush();
        steering.flush();
        if (routes.refusals() > 0 && retriesLeft == 0) {
            retriesLeft = RETRIES;
            thread.after(RETRY_DELAY, this::retry);
        }
    }

    /** After these, a refused route waits for the next change on the host. */
    private void retry() throws IOException {
        if (--retriesLeft > 0) {
            thread.after(RETRY_DELAY, this::retry);
        }
        routes.retryRefused();
        routes.flush();
    }

    private void rereadLater() {
        thread.after(RETRY_DELAY, this::rereadSoon);
    }

    /** Removes our routes and restores the sysctls. */
    @Override
    public void close() throws IOException {
        close(false);
    }

    /** For a successor, everything stays as it is, with the journal that tells how it was. */
    public void close(boolean forSuccessor) throws IOException {
        subscription.close();
        thread.finishWith(() -> {
            if (stations != null) {
                stations.close();
            }
            try (netlink) {
                if (!forSuccessor) {
                    undo();
                }
            }
        });
    }

    private void undo() throws IOException {
        try {
            routes.removeAll();
            steering.removeAll();
            rereadRoutes();
            routes.flush();
        } finally {
            sysctls.restore(Devices.read(netlink));
        }
    }
}
