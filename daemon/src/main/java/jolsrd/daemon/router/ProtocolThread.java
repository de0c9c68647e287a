package jolsrd.daemon.router;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import jolsrd.core.Input;
import jolsrd.core.InterfaceId;
import jolsrd.core.ext.balance.Balancer;
import jolsrd.daemon.balance.BalancingThread;
import jolsrd.daemon.balance.GatewayTableMap;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.InterfaceResolver;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.daemon.control.RuntimeFiles;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.host.DeviceNames;
import jolsrd.daemon.multicast.MulticastThread;
import jolsrd.daemon.show.DaemonState;
import jolsrd.daemon.trace.TraceReaders;
import jolsrd.daemon.uplink.UplinkListener;
import jolsrd.daemon.uplink.UplinkThread;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.ServiceManager;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.host.Host;
import jolsrd.kernel.host.HostListener;
import jolsrd.kernel.host.OwnRoute;
import jolsrd.kernel.route.Destination;
import jolsrd.message.Address;
import jolsrd.message.Card;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/** The protocol thread and all the state that it owns. Other threads reach that state only through these methods. */
public final class ProtocolThread implements HostListener, UplinkListener, Closeable {
    private static final Duration RESPONSE_TIMEOUT = Duration.ofSeconds(15);

    private final EventLoopGroup group = new MultiThreadIoEventLoopGroup(
            1, (Runnable task) -> new Thread(task, "protocol"), NioIoHandler.newFactory());
    private final EventLoop loop = group.next();
    private final ThreadPoolExecutor diskWriter = new ThreadPoolExecutor(
            0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> new Thread(task, "disk"));
    private final IncidentLog incidents = new IncidentLog();
    private final Map<Family, AddressFamilyRouter> routers = new EnumMap<>(Family.class);
    private final CompletableFuture<SharedServices> services = new CompletableFuture<>();
    private final CompletableFuture<Boolean> started = new CompletableFuture<>();

    private final Map<Family, GatewayTableMap> inheritedLanes = new EnumMap<>(Family.class);
    private final TraceReaders traceReaders = new TraceReaders();
    private final RuntimeFiles files;
    private final UplinkThread uplink;
    private final MulticastThread multicast;
    private final BalancingThread balancing = new BalancingThread(this::queueReading);
    private final SensorThread sensors = new SensorThread(this);

    /** The settings as the operator wrote them. */
    private Configuration written;

    /** The settings with their interface patterns and labels resolved to the present devices. */
    private Configuration configuration;

    private List<Device> devices = List.of();
    private volatile List<String> nameFaults = List.of();

    /**
     * Does all the set-up that can fail. It must not be left for later, because once the thread of {@link Host} exists,
     * that thread blocks until {@link #start} is called.
     */
    public ProtocolThread(Configuration configuration, RuntimeFiles files) throws IOException {
        if (configuration.get(UplinkSettings.BALANCE)) {
            for (Family family : Family.values()) {
                inheritedLanes.put(family, GatewayTableMap.inherited(configuration.routeMark(), family));
            }
        }
        this.written = configuration;
        this.configuration = InterfaceResolver.resolve(configuration, List.of());
        this.files = files;
        this.uplink = new UplinkThread(files, this);
        this.multicast = new MulticastThread(files.multicastMarker());
    }

    /**
     * Starts routing, and returns once the interfaces have been examined for the first time. Throws if that revealed a
     * mistake that the operator must correct.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // the scheduled tasks end with the thread
    public void start(Host host, Duration grace) {
        services.complete(new SharedServices(
                loop,
                host,
                new UplinkCoordinator(uplink, balancing, host, configuration, inheritedLanes),
                new MulticastCoordinator(multicast, routers.values(), loop, incidents),
                diskWriter,
                incidents,
                traceReaders,
                files.namespace()));
        resultOf(started); // no timeout, since a small board may be busy booting
        sensors.start();
        if (inheritedLanes.values().stream()
                .anyMatch(tableMap -> !tableMap.gateways().isEmpty())) {
            // Keep the previous daemon's gateways somewhat longer than the grace period. Hearing of a gateway is not
            // enough, because Balancer lists the gateway as alive only at its next periodic review.
            Duration kept = grace.plus(Balancer.LONGEST_GATEWAY_RETENTION);
            loop.schedule(
                    () -> incidents.runCatchingBugs(uplinkCoordinator()::forgetInheritedGateways),
                    kept.toMillis(),
                    TimeUnit.MILLISECONDS);
        }
        // The watchdog is notified from the protocol thread, so that systemd restarts the daemon if that thread hangs.
        ServiceManager.watchdogInterval()
                .map(limit -> limit.toMillis() / 3 + 1)
                .ifPresent(millis -> loop.scheduleWithFixedDelay(
                        () -> ServiceManager.tell("WATCHDOG=1"), 0, millis, TimeUnit.MILLISECONDS));
    }

    @Override
    public void devicesChanged(List<Device> present) {
        // This call may arrive before the constructor of Host has returned, and so before start() has been called.
        SharedServices shared = services.join();
        execute(() -> {
            try {
                devices = present;
                Configuration before = configuration;
                configuration = InterfaceResolver.resolve(written, present);
                Configuration effective = uplinkCoordinator().withAnnouncements(configuration);
                if (!started.isDone()) {
                    configuration
                            .get(Settings.ADDRESS_FAMILIES)
                            .forEach(family -> routers.put(family, new AddressFamilyRouter(family, effective, shared)));
                }
                for (AddressFamilyRouter router : routers.values()) {
                    if (!configuration.hasSameValuesAs(before)) {
                        router.useSettings(effective);
                    }
                    router.devicesChanged(present);
                }
                notifyOtherThreads();
                started.complete(true);
            } catch (RuntimeException e) {
                if (!started.completeExceptionally(e)) {
                    throw e;
                }
            }
        });
    }

    private UplinkCoordinator uplinkCoordinator() {
        return services.join().uplinkCoordinator();
    }

    private void notifyOtherThreads() {
        sensors.readSoon();
        services.join().multicastCoordinator().update(configuration);
        if (!routers.isEmpty()) {
            uplinkCoordinator()
                    .update(
                            configuration,
                            devices,
                            routers.values().stream()
                                    .flatMap(router -> router.mainAddress().stream())
                                    .toList());
        }
    }

    @Override
    public void uplinkRoutesChanged(Optional<String> name, Set<IpVersion> versions) {
        execute(() -> uplinkCoordinator().setUplinkRoutes(name, versions));
    }

    @Override
    public void ownRoutesChanged(List<OwnRoute> routes) {
        execute(() -> uplinkCoordinator().setOwnRoutes(routes));
    }

    @Override
    public void clientNetworksChanged(List<Destination> networks) {
        execute(() -> uplinkCoordinator()
                .setClientNetworks(networks.stream().map(Addresses::prefix).toList()));
    }

    @Override
    public void neighborUnreachable(int device, InetAddress neighbor) {
        Address address = Addresses.of(neighbor);
        queueInput(address.family(), new Input.LinkBroken(new InterfaceId(device), address));
        execute(() -> tunnelInterface().filter(id -> id.index() == device).ifPresent(id -> uplink.recheckEndpoint()));
    }

    @Override
    public void neighborSilent(int device, InetAddress neighbor, int probes) {
        queueProbeEvent(device, neighbor, Input.ProbeEvent.Kind.FAILED);
    }

    @Override
    public void neighborProbed(int device, InetAddress neighbor) {
        queueProbeEvent(device, neighbor, Input.ProbeEvent.Kind.SENT);
    }

    @Override
    public void neighborAnswered(int device, InetAddress neighbor) {
        queueProbeEvent(device, neighbor, Input.ProbeEvent.Kind.ANSWERED);
    }

    private void queueProbeEvent(int device, InetAddress neighbor, Input.ProbeEvent.Kind kind) {
        Address address = Addresses.of(neighbor);
        queueInput(address.family(), new Input.ProbeEvent(new InterfaceId(device), address, kind));
    }

    private void queueInput(Family family, Input input) {
        execute(() -> Optional.ofNullable(routers.get(family)).ifPresent(router -> router.handle(input)));
    }

    private void queueReading(Family family, Input.Reading reading) {
        execute(() -> Optional.ofNullable(routers.get(family)).ifPresent(router -> router.handleReading(reading)));
    }

    public void queueReading(Input.Reading reading) {
        execute(() -> routers.values().forEach(router -> router.handleReading(reading)));
    }

    @Override
    public void cardChanged(Optional<Card> card) {
        queueReading(new Input.UplinkChanged(card));
        if (card.filter(each -> !each.isOnline()).isPresent()) {
            setTunnelCarrier(false);
        }
    }

    @Override
    public void tunnelOpened() {
        setTunnelCarrier(true);
    }

    private void setTunnelCarrier(boolean present) {
        execute(() -> tunnelInterface()
                .ifPresent(id ->
                        routers.values().forEach(router -> router.handle(new Input.CarrierChanged(id, present)))));
    }

    private Optional<InterfaceId> tunnelInterface() {
        return Device.named(DeviceNames.TUNNEL, devices).map(device -> new InterfaceId(device.index()));
    }

    @Override
    public void sharingChanged(Set<Prefix> shared) {
        execute(() -> {
            uplinkCoordinator().setSharedNetworks(shared);
            apply(written);
        });
    }

    public void reconfigure(Configuration next) {
        await(CompletableFuture.runAsync(() -> apply(next), loop));
    }

    private void apply(Configuration next) {
        written = next;
        configuration = InterfaceResolver.resolve(next, devices);
        Configuration effective = uplinkCoordinator().withAnnouncements(configuration);
        routers.values().forEach(router -> router.reconfigure(effective));
        notifyOtherThreads();
    }

    /**
     * Queues work for the protocol thread. After a failed start the work is skipped, because the daemon is exiting and
     * further events would only run into the same error.
     */
    private void execute(Runnable work) {
        loop.execute(() -> {
            if (!started.isCompletedExceptionally()) {
                incidents.runCatchingBugs(work);
            }
        });
    }

    public void setNameFaults(List<String> faults) {
        nameFaults = faults;
    }

    public TraceReaders traceReaders() {
        return traceReaders;
    }

    /** Runs a query on the protocol thread. */
    <T> T read(Function<DaemonState, T> query) {
        return await(CompletableFuture.supplyAsync(() -> query.apply(state()), loop));
    }

    private DaemonState state() {
        return new DaemonState(
                uplinkCoordinator().withAnnouncements(configuration),
                incidents.uptime(),
                routers.values().stream()
                        .flatMap(router -> router.state().stream())
                        .toList(),
                routers.values().stream()
                        .flatMap(router -> router.interfaces().stream())
                        .toList(),
                uplink.status(),
                balancing.fault(),
                devices,
                sensors.stations(),
                incidents.dropCounts(),
                incidents.internalErrors(),
                incidents.events(),
                multicast.status(),
                nameFaults);
    }

    private static <T> T await(CompletableFuture<T> result) {
        return resultOf(result.orTimeout(RESPONSE_TIMEOUT.toSeconds(), TimeUnit.SECONDS));
    }

    private static <T> T resultOf(CompletableFuture<T> result) {
        try {
            return result.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof TimeoutException) {
                throw new OperatorError("the protocol thread does not respond; see the log, and restart the daemon");
            }
            throw e.getCause() instanceof OperatorError mistake ? mistake : e;
        }
    }

    /**
     * Stops the routers, which say goodbye to their neighbors unless a successor takes over. The tunnels are closed
     * only afterwards, since the goodbye must pass through them. Later events are ignored.
     */
    public void stop(boolean forSuccessor) {
        try (sensors) {
            await(CompletableFuture.runAsync(
                    () -> {
                        routers.values().forEach(router -> router.stop(forSuccessor));
                        routers.clear();
                    },
                    loop));
            await(CompletableFuture.runAsync(() -> {}, diskWriter));
        } finally {
            multicast.close(forSuccessor);
            balancing.close(forSuccessor);
            uplink.close(forSuccessor);
        }
    }

    @Override
    public void close() {
        diskWriter.shutdown();
        group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly(RESPONSE_TIMEOUT.toMillis());
    }
}
