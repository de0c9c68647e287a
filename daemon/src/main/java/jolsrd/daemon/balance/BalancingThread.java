package jolsrd.daemon.balance;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import jolsrd.core.Input;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.host.DeviceNames;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.Threads;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.VirtualDevices;
import jolsrd.kernel.firewall.Firewall;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.message.Address;
import jolsrd.message.Family;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The thread that sets up gateway balancing in the kernel. It starts only if balancing is enabled, or if the previous
 * daemon has left devices to remove. Any thread may call these methods.
 */
public final class BalancingThread {
    private static final Logger LOG = LoggerFactory.getLogger(BalancingThread.class);
    private static final Duration INTERVAL = Duration.ofSeconds(3);

    private final BiConsumer<Family, Input.Reading> readings;
    private final Semaphore changes = new Semaphore(0);
    private volatile @Nullable BalancingInputs inputs;
    private volatile Optional<String> fault = Optional.empty();
    private volatile boolean hasSuccessor;
    private volatile boolean closing;
    private @Nullable Thread thread;
    private final Map<Family, GatewayTableMap> applied = new EnumMap<>(Family.class);

    public BalancingThread(BiConsumer<Family, Input.Reading> readings) {
        this.readings = readings;
    }

    public synchronized void update(BalancingInputs next) {
        if (!next.equals(inputs)) {
            inputs = next;
            changes.release();
        }
        if (thread == null
                && !closing
                && (next.isEnabled()
                        || next.devices().stream().map(Device::name).anyMatch(DeviceNames.TO_GATEWAYS::contains))) {
            thread = Threads.start("balancing", this::run);
        }
    }

    /** Returns why the choice of gateway could not be applied in the kernel, or empty if there is no problem. */
    public Optional<String> fault() {
        return fault;
    }

    private void run() {
        try {
            while (!balanceWhileEnabled() && !closing) {
                Thread.sleep(INTERVAL.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Balances for as long as balancing is enabled, and then cleans up. Returns false if it failed and must be retried.
     */
    private boolean balanceWhileEnabled() throws InterruptedException {
        try (Netlink netlink = Netlink.route();
                Firewall firewall = new Firewall(BalancingRuleset.TABLE);
                LoadMeter meter = new LoadMeter()) {
            GatewayVxlanDevices vxlanDevices = new GatewayVxlanDevices(new VirtualDevices(netlink));
            while (!closing && requireNonNull(inputs).isEnabled()) {
                changes.drainPermits();
                applyAndRecordFault(requireNonNull(inputs), vxlanDevices, firewall, meter);
                if (changes.tryAcquire(INTERVAL.toMillis(), TimeUnit.MILLISECONDS)) {
                    Thread.sleep(50); // lets a burst of changes pass
                }
            }
            if (!hasSuccessor) {
                vxlanDevices.remove();
                firewall.remove();
            }
            fault = Optional.empty();
            return true;
        } catch (IOException e) {
            reportFailure(e);
            return false;
        }
    }

    private void reportFailure(IOException failure) {
        Optional<String> reason = Optional.of("cannot balance gateways: " + OperatorError.reason(failure));
        if (!reason.equals(fault)) {
            LOG.warn("{}", reason.get());
        }
        fault = reason;
    }

    private void applyAndRecordFault(
            BalancingInputs current, GatewayVxlanDevices vxlanDevices, Firewall firewall, LoadMeter meter) {
        try {
            if (!current.mainAddresses().isEmpty()) {
                apply(current, vxlanDevices, firewall, meter);
            }
            fault = Optional.empty();
        } catch (IOException e) {
            reportFailure(e);
        } catch (RuntimeException e) {
            LOG.error("internal error while balancing; please report it", e);
        }
    }

    /**
     * Applies the choice of gateways, and reports the measured loads. If one family's devices cannot be created, that
     * family's traffic follows the ordinary routes, and the other family is still balanced.
     */
    private void apply(BalancingInputs current, GatewayVxlanDevices vxlanDevices, Firewall firewall, LoadMeter meter)
            throws IOException {
        // Install the firewall first, since VXLAN listens on all interfaces. It uses the old lanes for now, because
        // traffic must not be steered into a new lane before the devices are ready.
        firewall.require(BalancingRuleset.of(current, applied));
        Map<Family, GatewayTableMap> ready = new EnumMap<>(Family.class);
        Optional<KernelException> failure = Optional.empty();
        for (Address mainAddress : current.mainAddresses()) {
            try {
                vxlanDevices.maintain(mainAddress, current.meshMtu(), current.tableMap(mainAddress.family()));
                ready.put(mainAddress.family(), current.tableMap(mainAddress.family()));
            } catch (KernelException e) {
                failure = Optional.of(e);
            }
        }
        firewall.require(BalancingRuleset.of(current, ready));
        applied.keySet()
                .retainAll(current.mainAddresses().stream().map(Address::family).toList());
        Map<Family, Input.LoadRead> loads = meter.read(current, firewall);
        for (Family family : ready.keySet()) {
            finishLaneChange(family, current.tableMap(family), firewall);
            Optional.ofNullable(loads.get(family)).ifPresent(load -> readings.accept(family, load));
        }
        if (failure.isPresent()) {
            throw failure.get();
        }
    }

    /**
     * Records the new lanes as applied. The kernel is made to forget the connections of any gateway that has lost its
     * lane, so that they are steered like new ones.
     */
    private void finishLaneChange(Family family, GatewayTableMap next, Firewall firewall) throws KernelException {
        GatewayTableMap before = applied.getOrDefault(family, GatewayTableMap.NONE);
        for (Map.Entry<Integer, Address> lane : before.gateways().entrySet()) {
            Address nextGateway = next.gateways().get(lane.getKey());
            if (nextGateway == null
                    || !GatewayVxlanDevices.nextHopFor(nextGateway)
                            .equals(GatewayVxlanDevices.nextHopFor(lane.getValue()))) {
                firewall.forgetConnections(
                        Addresses.version(family), BalancingRuleset.markOf(lane.getKey()), BalancingRuleset.MASK);
                LOG.info("open connections no longer go by {}", lane.getValue());
            }
        }
        if (!next.chosen().equals(before.chosen())) {
            LOG.info(
                    "new connections to the Internet go by {}",
                    next.chosen().isEmpty()
                            ? "the default route"
                            : next.chosen().stream().map(Address::toString).collect(Collectors.joining(", then ")));
        }
        applied.put(family, next);
    }

    /** Stops the thread. If a successor follows, the devices and chains stay in place and keep carrying traffic. */
    public void close(boolean forSuccessor) {
        Thread running;
        synchronized (this) {
            hasSuccessor = forSuccessor;
            closing = true;
            running = thread;
        }
        changes.release();
        Threads.join(running);
    }
}
