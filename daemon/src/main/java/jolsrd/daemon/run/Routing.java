package jolsrd.daemon.run;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import java.io.Closeable;
import java.net.InetAddress;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import jolsrd.core.Input;
import jolsrd.core.InterfaceId;
import jolsrd.core.time.Time;
import jolsrd.daemon.OperatorError;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.show.DaemonState;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.host.Host;
import jolsrd.kernel.host.HostListener;
import jolsrd.message.Address;
import jolsrd.message.Family;

/** The protocol thread and all that it owns. Other threads come in through these methods. */
final class Routing implements HostListener, Closeable {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final EventLoopGroup group = new MultiThreadIoEventLoopGroup(
            1, (Runnable task) -> new Thread(task, "protocol"), NioIoHandler.newFactory());
    private final EventLoop loop = group.next();
    private final ThreadPoolExecutor disk = new ThreadPoolExecutor(
            0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> new Thread(task, "disk"));
    private final Incidents incidents = new Incidents();
    private final Map<Family, Instance> instances = new EnumMap<>(Family.class);
    private final CompletableFuture<Services> services = new CompletableFuture<>();
    private final CompletableFuture<Boolean> started = new CompletableFuture<>();
    private final Time startTime = Alarm.now();
    private Configuration configuration;

    Routing(Configuration configuration) {
        this.configuration = configuration;
    }

    /** Returns once the interfaces have been looked at, and throws if that showed a mistake of the operator's. */
    void start(Host host, long namespace) {
        services.complete(new Services(loop, host, disk, incidents, namespace));
        resultOf(started); // with no time limit: a small board may be busy booting
    }

    @Override
    public void devicesChanged(List<Device> devices) {
        Services shared = services.join(); // the host's first report may come before its constructor has returned
        execute(() -> {
            try {
                if (!started.isDone()) {
                    configuration
                            .get(Settings.ADDRESS_FAMILIES)
                            .forEach(family -> instances.put(family, new Instance(family, configuration, shared)));
                }
                instances.values().forEach(instance -> instance.devicesChanged(devices));
                started.complete(true);
            } catch (RuntimeException e) {
                if (!started.completeExceptionally(e)) {
                    throw e;
                }
            }
        });
    }

    @Override
    public void neighborUnreachable(int device, InetAddress neighbor) {
        Address address = Addresses.of(neighbor);
        tell(address.family(), new Input.LinkBroken(new InterfaceId(device), address));
    }

    @Override
    public void neighborSilent(int device, InetAddress neighbor, int probes) {
        Address address = Addresses.of(neighbor);
        tell(address.family(), new Input.LinkSilent(new InterfaceId(device), address, probes));
    }

    private void tell(Family family, Input input) {
        execute(() -> Optional.ofNullable(instances.get(family)).ifPresent(instance -> instance.handle(input)));
    }

    void reconfigure(Configuration next) {
        await(CompletableFuture.runAsync(
                () -> {
                    configuration = next;
                    instances.values().forEach(instance -> instance.reconfigure(next));
                },
                loop));
    }

    private void execute(Runnable work) {
        loop.execute(() -> incidents.guard(work));
    }

    /** Runs a query on the protocol thread. */
    <T> T read(Function<DaemonState, T> query) {
        return await(CompletableFuture.supplyAsync(() -> query.apply(state()), loop));
    }

    private DaemonState state() {
        return new DaemonState(
                configuration,
                Alarm.now().since(startTime),
                instances.values().stream()
                        .flatMap(instance -> instance.state().stream())
                        .toList(),
                instances.values().stream()
                        .flatMap(instance -> instance.interfaces().stream())
                        .toList(),
                incidents.dropCounts(),
                incidents.internalErrors());
    }

    private static <T> T await(CompletableFuture<T> result) {
        return resultOf(result.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS));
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

    /** Says goodbye. Later events are ignored. */
    void stop() {
        await(CompletableFuture.runAsync(
                () -> {
                    instances.values().forEach(Instance::stop);
                    instances.clear();
                },
                loop));
        await(CompletableFuture.runAsync(() -> {}, disk));
    }

    @Override
    public void close() {
        disk.shutdown();
        group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly(PATIENCE.toMillis());
    }
}
