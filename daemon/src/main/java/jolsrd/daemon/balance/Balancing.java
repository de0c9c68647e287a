package jolsrd.daemon.balance;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import jolsrd.core.Input;
import jolsrd.daemon.OperatorError;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.Threads;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.VirtualDevices;
import jolsrd.kernel.firewall.Firewall;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.message.Address;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The balancing thread. It starts only when it is wanted, or has a predecessor's devices to remove. Any thread may call
 * it.
 */
public final class Balancing {
    private static final Logger LOG = LoggerFactory.getLogger(Balancing.class);
    private static final Duration INTERVAL = Duration.ofSeconds(3);

    private final Consumer<Input.Reading> readings;
    private final Semaphore changes = new Semaphore(0);
    private volatile @Nullable Assignment assignment;
    private volatile Optional<String> fault = Optional.empty();
    private volatile boolean succeeded;
    private volatile boolean closing;
    private @Nullable Thread thread;
    private LanePlan applied = LanePlan.NONE;

    public Balancing(Consumer<Input.Reading> readings) {
        this.readings = readings;
    }

    public synchronized void update(Assignment next) {
        if (!next.equals(assignment)) {
            assignment = next;
            changes.release();
        }
        if (thread == null
                && !closing
                && (next.isWanted()
                        || Device.named(Detours.NAMES.get(0), next.devices()).isPresent())) {
            thread = Threads.start("balancing", this::run);
        }
    }

    /** Why the kernel does not follow the choice, if so. */
    public Optional<String> fault() {
        return fault;
    }

    private void run() {
        try (Netlink netlink = Netlink.route();
                Firewall firewall = new Firewall(LaneRules.TABLE);
                LoadMeter meter = new LoadMeter()) {
            Detours detours = new Detours(new VirtualDevices(netlink));
            while (!closing && requireNonNull(assignment).isWanted()) {
                changes.drainPermits();
                step(requireNonNull(assignment), detours, firewall, meter);
                if (changes.tryAcquire(INTERVAL.toMillis(), TimeUnit.MILLISECONDS)) {
                    Thread.sleep(50); // lets a burst of changes pass
                }
            }
            if (!succeeded) {
                detours.remove();
                firewall.remove();
            }
        } catch (IOException | InterruptedException e) {
            LOG.error("cannot balance gateways: {}", e.getMessage());
        }
    }

    private void step(Assignment now, Detours detours, Firewall firewall, LoadMeter meter) {
        Address home = now.home().orElse(null);
        try {
            if (home != null) {
                // The firewall comes first, since VXLAN listens on all interfaces; but a new lane must be ready for it.
                firewall.require(LaneRules.of(now, applied.chosenLane()));
                detours.maintain(home, now.meshMtu(), now.plan());
                firewall.require(LaneRules.of(now, now.plan().chosenLane()));
                settle(now.plan(), firewall);
                meter.read(now, home, firewall.bytesCounted(LaneRules.COUNTER)).ifPresent(readings);
            }
            fault = Optional.empty();
        } catch (IOException e) {
            Optional<String> reason = Optional.of("cannot balance gateways: " + OperatorError.reason(e));
            if (!reason.equals(fault)) {
                LOG.warn("{}", reason.get());
            }
            fault = reason;
        } catch (RuntimeException e) {
            LOG.error("internal error while balancing; please report it", e);
        }
    }

    /** The connections of a gateway that has gone are taken for new ones. */
    private void settle(LanePlan next, Firewall firewall) throws KernelException {
        for (Map.Entry<Integer, Address> lane : applied.gateways().entrySet()) {
            if (!lane.getValue().equals(next.gateways().get(lane.getKey()))) {
                firewall.forgetConnections(IpVersion.IPV4, LaneRules.markOf(lane.getKey()), LaneRules.MASK);
                LOG.info("open connections no longer go by {}", lane.getValue());
            }
        }
        if (!next.chosen().equals(applied.chosen())) {
            LOG.info(
                    "new connections to the Internet go by {}",
                    next.chosen().isEmpty()
                            ? "the default route"
                            : next.chosen().stream().map(Address::toString).collect(Collectors.joining(", then ")));
        }
        applied = next;
    }

    /** For a successor the devices and chains stay, and go on carrying traffic. */
    public void close(boolean forSuccessor) {
        Thread running;
        synchronized (this) {
            succeeded = forSuccessor;
            closing = true;
            running = thread;
        }
        changes.release();
        Threads.join(running);
    }
}
