package jolsrd.kernel.host;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.Devices;
import jolsrd.kernel.device.LoopbackAddresses;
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

/**
 * Installs routes, policy rules and sysctls in the kernel, and reports the kernel's events to a {@link HostListener}.
 * The work is done on a thread of its own, the kernel thread. Any thread may call the methods, and only {@link #close}
 * blocks.
 */
public final class Host implements AutoCloseable {

    /**
     * The delay before the kernel's state is read again after an event. It lets one read cover a burst of events, and
     * limits how fast we reinstall routes that another program keeps deleting.
     */
    private static final Duration REREAD_DELAY = Duration.ofMillis(50);

    /** After this long we should have a route to every neighbor, even if the whole topology takes longer. */
    private static final Duration NEIGHBOR_DISCOVERY_TIME = Duration.ofSeconds(20);

    private static final Duration RETRY_DELAY = Duration.ofSeconds(1);
    private static final int RETRIES = 5;

    private final KernelThread thread = new KernelThread(this::rereadAfterFailure);
    private final AtomicBoolean rereadPending = new AtomicBoolean();
    private final RouteQueue routeQueue = new RouteQueue();
    private final HostListener listener;
    private final Netlink netlink;
    private final Reconciler routes;
    private final PolicyRouting policyRouting;
    private final SourceAddresses sources;
    private final Sysctls sysctls;
    private final NeighborProbes probes;
    private final Subscription subscription;
    private List<Device> devices = List.of();
    private int retriesLeft;
    private @Nullable Subscription stationSubscription;

    /** Starts watching the kernel, with all our routes in one table. */
    public Host(RouteMark mark, Path journal, Duration grace, HostListener listener) throws IOException {
        this(mark, mark.table(), journal, grace, listener);
    }

    /**
     * Starts watching the kernel.
     *
     * @param mark the table, protocol number and metric of our routes
     * @param defaultTable the table that takes our default routes instead
     * @param journal the file in which to record the original values of the sysctls that we change
     * @param grace how long routes that an earlier run of the daemon has left may stay, even if we do not want them
     */
    public Host(RouteMark mark, int defaultTable, Path journal, Duration grace, HostListener listener)
            throws IOException {
        this.listener = listener;
        netlink = Netlink.route();
        routes = new Reconciler(netlink, mark, defaultTable);
        policyRouting = new PolicyRouting(netlink, mark, routes, listener);
        sources = new SourceAddresses(new LoopbackAddresses(netlink));
        sysctls = new Sysctls(journal, netlink);
        probes = new NeighborProbes(netlink, listener);
        subscription =
                Subscription.route(HostEvents.GROUPS, netlink, new HostEvents(routes, this, probes, policyRouting));
        thread.execute(this::reread);
        thread.schedule(grace.compareTo(NEIGHBOR_DISCOVERY_TIME) < 0 ? grace : NEIGHBOR_DISCOVERY_TIME, () -> {
            if (policyRouting.neighborsKnown()) {
                rereadSoon();
            }
        });
        thread.schedule(grace, () -> {
            routes.dropLeftovers();
            policyRouting.dropLeftovers();
            flush();
        });
    }

    public void changeRoutes(List<KernelRoute> put, List<Destination> removed) {
        if (routeQueue.add(put, removed)) {
            thread.execute(() -> {
                routeQueue.takeAll().forEach((destination, route) -> {
                    route.ifPresentOrElse(routes::put, () -> routes.remove(destination));
                    policyRouting.meshRouteChanged(destination, route);
                    if (policyRouting.mayChangeOwnRoutes(destination)) {
                        rereadSoon();
                    }
                });
                flush();
            });
        }
    }

    /** Replaces the policy for Internet traffic, and updates the policy rules and routing tables to match it. */
    public void follow(Policy policy) {
        thread.execute(() -> {
            if (policyRouting.setPolicy(policy)) {
                reread();
            }
        });
    }

    /**
     * Makes these the source addresses of all our routes, at most one for each IP version. Addresses that we have added
     * to the host and that are not among them are removed.
     */
    public void useSources(List<SourceAddress> wanted) {
        thread.execute(() -> {
            if (sources.setWanted(wanted)) {
                reread();
            }
        });
    }

    /**
     * Makes the kernel probe the next hops that are in use on a tunnel, and declare them unreachable without help from
     * the daemon.
     */
    public void watchTunnel(int device, IpVersion version) {
        thread.execute(() -> sysctls.probeOn(device, version, devices, ProbeSetting::inTunnels));
    }

    /**
     * Changes a strict rp_filter on the uplink to loose. A strict filter would drop replies that arrive on the uplink
     * from addresses to which the route leads through the mesh.
     */
    public void useAsUplink(int device) {
        thread.execute(() -> sysctls.loosenFilterOn(device, devices));
    }

    /** Sets forwarding, redirects and rp_filter for a mesh interface. */
    public void relayOn(int device, IpVersion version) {
        thread.execute(() -> sysctls.relayOn(device, version, devices));
    }

    /**
     * Starts reporting the kernel's probes of a device's neighbors to the listener, and also the stations that the
     * Wi-Fi driver gives up on.
     */
    public void watchLinksOn(int device, IpVersion version) {
        thread.execute(() -> {
            sysctls.probeOnRadio(device, version, devices);
            // Try to subscribe again for each new device, because its driver may be the first to load nl80211.
            if (probes.watch(device) && stationSubscription == null) {
                stationSubscription = StationEvents.subscribe(
                                (on, mac) -> thread.execute(() -> reportStationRemoved(on, mac)))
                        .orElse(null);
            }
        });
    }

    /**
     * Makes the kernel probe a neighbor, and reports the result to the listener. The device must be
     * {@linkplain #watchLinksOn watched}.
     */
    public void probe(int device, InetAddress neighbor, ProbeTime time) {
        thread.execute(() -> probes.probe(device, neighbor, time));
    }

    /** Deletes a neighbor entry that the kernel has learnt. An entry that the operator has set is kept. */
    public void forgetNeighbor(int device, InetAddress neighbor) {
        thread.execute(() -> probes.forget(device, neighbor));
    }

    private void reportStationRemoved(int device, String mac) throws IOException {
        NeighborEntry.on(device, netlink).stream()
                .filter(entry -> entry.mac().equals(mac))
                .forEach(entry -> listener.neighborUnreachable(device, entry.address()));
    }

    void rereadSoon() {
        if (rereadPending.compareAndSet(false, true)) {
            thread.schedule(REREAD_DELAY, this::reread);
        }
    }

    /**
     * Reports the removal of a device at once. Rereading alone could miss the removal, because a new device with the
     * same index may exist by then.
     */
    void deviceRemoved(int index) {
        thread.schedule(
                Duration.ZERO,
                () -> publishDevices(
                        devices.stream().filter(each -> each.index() != index).toList()));
        rereadSoon();
    }

    /**
     * Reads the devices and the routes from the kernel again. Routes are included because the kernel sends no
     * notification when it deletes the IPv4 routes of a device that goes down, or of a source address that goes away.
     */
    private void reread() throws IOException {
        rereadPending.set(false);
        List<Device> present = Devices.read(netlink);
        publishDevices(sources.addMissing(present) ? Devices.read(netlink) : present);
        Map<IpVersion, InetAddress> usableSources = sources.usableOn(devices);
        routes.overrideSources(usableSources);
        policyRouting.overrideSources(usableSources);
        listener.uplinkRoutesChanged(policyRouting.uplink(), rereadRoutes());
        reportOwnRoutes();
        flush();
        // An address goes only after our routes have stopped using it, or the kernel would delete them with it.
        if (sources.removeUnwanted()) {
            rereadSoon();
        }
    }

    private void reportOwnRoutes() {
        List<OwnRoute> found = policyRouting.ownRoutes();
        found.stream()
                .flatMap(route -> route.device().flatMap(name -> Device.named(name, devices)).stream())
                .forEach(device -> useAsUplink(device.index()));
        listener.ownRoutesChanged(found);
    }

    private Set<IpVersion> rereadRoutes() throws IOException {
        List<TableEntry> entries = TableEntry.readAll(netlink);
        routes.reread(entries);
        return policyRouting.reread(devices, entries);
    }

    private void publishDevices(List<Device> present) {
        devices = present;
        listener.devicesChanged(present);
    }

    private void flush() throws IOException {
        routes.flush();
        policyRouting.flush();
        if (routes.refusals() > 0 && retriesLeft == 0) {
            retriesLeft = RETRIES;
            thread.schedule(RETRY_DELAY, this::retryRefusedRoutes);
        }
    }

    /**
     * Retries the routes that the kernel has refused. After the last retry, a refused route is not tried again until
     * something changes on the host.
     */
    private void retryRefusedRoutes() throws IOException {
        if (--retriesLeft > 0) {
            thread.schedule(RETRY_DELAY, this::retryRefusedRoutes);
        }
        routes.retryRefused();
        routes.flush();
    }

    private void rereadAfterFailure() {
        thread.schedule(RETRY_DELAY, this::rereadSoon);
    }

    /** Removes our routes, rules and addresses, and restores the sysctls. */
    @Override
    public void close() throws IOException {
        close(false);
    }

    /**
     * Stops watching the kernel. If {@code forSuccessor} is true, all routes, rules, addresses and sysctls stay in
     * place for the next run of the daemon, and so does the journal of the sysctls' original values. Otherwise our
     * changes are undone.
     */
    public void close(boolean forSuccessor) throws IOException {
        subscription.close();
        thread.finishWith(() -> {
            if (stationSubscription != null) {
                stationSubscription.close();
            }
            try (netlink) {
                if (!forSuccessor) {
                    undoChanges();
                }
            }
        });
    }

    private void undoChanges() throws IOException {
        try {
            routes.removeAll();
            policyRouting.removeAll();
            rereadRoutes();
            routes.flush();
            sources.setWanted(List.of());
            sources.removeUnwanted();
        } finally {
            sysctls.restore(Devices.read(netlink));
        }
    }
}
