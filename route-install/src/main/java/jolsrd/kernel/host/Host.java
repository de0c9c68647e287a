package jolsrd.kernel.host;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.Devices;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.Subscription;
import jolsrd.kernel.route.Destination;
import jolsrd.kernel.route.KernelRoute;
import jolsrd.kernel.route.Reconciler;
import jolsrd.kernel.route.RouteMark;
import jolsrd.kernel.sysctl.Sysctls;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Does all work on the kernel, on a thread of its own. Any thread may call it, and only {@link #close} waits. */
public final class Host implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Host.class);

    /** Lets a burst of events pass, and bounds a fight with a program that deletes our routes. */
    private static final Duration REREAD_DELAY = Duration.ofMillis(50);

    private static final Duration RETRY_DELAY = Duration.ofSeconds(1);
    private static final int RETRIES = 5;

    private interface Work {
        void run() throws IOException;
    }

    private final ScheduledThreadPoolExecutor thread = new ScheduledThreadPoolExecutor(
            1, task -> new Thread(task, "kernel"), new ThreadPoolExecutor.DiscardPolicy());
    private final AtomicBoolean rereadPending = new AtomicBoolean();
    private final HostListener listener;
    private final Netlink netlink;
    private final Reconciler routes;
    private final Sysctls sysctls;
    private final Subscription subscription;
    private List<Device> devices = List.of();
    private int retriesLeft;
    private boolean closed;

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
        sysctls = new Sysctls(journal);
        thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        subscription = new Subscription(HostEvents.GROUPS, netlink, new HostEvents(mark, this, listener));
        after(Duration.ZERO, this::reread);
        after(grace, () -> {
            routes.dropLeftovers();
            flush();
        });
    }

    public void changeRoutes(List<KernelRoute> put, List<Destination> removed) {
        after(Duration.ZERO, () -> {
            removed.forEach(routes::remove);
            put.forEach(routes::put);
            flush();
        });
    }

    /** Sets forwarding, redirects and rp_filter for a mesh interface. */
    public void relayOn(int device, IpVersion version) {
        after(Duration.ZERO, () -> sysctls.relayOn(device, version, devices));
    }

    void rereadSoon() {
        if (rereadPending.compareAndSet(false, true)) {
            after(REREAD_DELAY, this::reread);
        }
    }

    /** Told apart from other changes, since a device of the same index may be back by the time we look. */
    void deviceRemoved(int index) {
        after(
                Duration.ZERO,
                () -> publish(
                        devices.stream().filter(each -> each.index() != index).toList()));
        rereadSoon();
    }

    /** Routes as well as devices: IPv4 drops a device's routes without a word when it goes down. */
    private void reread() throws IOException {
        rereadPending.set(false);
        publish(Devices.read(netlink));
        routes.reread();
        flush();
    }

    private void publish(List<Device> present) {
        devices = present;
        listener.devicesChanged(present);
    }

    private void flush() throws IOException {
        routes.flush();
        if (routes.refusals() > 0 && retriesLeft == 0) {
            retriesLeft = RETRIES;
            after(RETRY_DELAY, this::retry);
        }
    }

    /** After these, a refused route waits for the next change on the host. */
    private void retry() throws IOException {
        if (--retriesLeft > 0) {
            after(RETRY_DELAY, this::retry);
        }
        routes.retryRefused();
        routes.flush();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the task handles its own failures
    private void after(Duration delay, Work work) {
        thread.schedule(() -> perform(work), delay.toNanos(), TimeUnit.NANOSECONDS);
    }

    private void perform(Work work) {
        try {
            if (!closed) {
                work.run();
            }
        } catch (IOException e) {
            LOG.warn("{}; trying again", e.getMessage());
            after(RETRY_DELAY, this::rereadSoon);
        } catch (RuntimeException e) {
            LOG.error("internal error while working on the kernel", e);
            after(RETRY_DELAY, this::rereadSoon);
        }
    }

    /** Removes our routes and restores the sysctls. */
    @Override
    public void close() throws IOException {
        subscription.close();
        Future<Boolean> cleaned = thread.submit(() -> {
            closed = true;
            try (netlink) {
                try {
                    routes.removeAll();
                    routes.reread();
                    routes.flush();
                } finally {
                    sysctls.restore(Devices.read(netlink));
                }
            }
            return true;
        });
        try {
            cleaned.get();
        } catch (ExecutionException e) {
            throw new IOException("cannot leave the host as it was: " + e.getCause(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            thread.shutdown();
        }
    }
}
