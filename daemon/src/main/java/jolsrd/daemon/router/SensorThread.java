package jolsrd.daemon.router;

import java.io.Closeable;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.Input;
import jolsrd.core.LocalInterface;
import jolsrd.core.RouterState;
import jolsrd.core.link.LinkId;
import jolsrd.core.node.Protocol;
import jolsrd.core.node.Relays;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.RadioSettings;
import jolsrd.daemon.config.SensorSettings;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Clocks;
import jolsrd.daemon.radio.CellJoiner;
import jolsrd.daemon.radio.CellKeeper;
import jolsrd.daemon.radio.StationMatcher;
import jolsrd.daemon.sensor.CapacityMeter;
import jolsrd.daemon.sensor.PositionSource;
import jolsrd.daemon.show.InterfaceStatus;
import jolsrd.kernel.Battery;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.Threads;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.wifi.Station;
import jolsrd.kernel.wifi.Wifi;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the state of the radios, the link capacities and the battery. It has a thread of its own, since a device driver
 * may be slow to answer.
 */
final class SensorThread implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(SensorThread.class);
    private static final Duration INTERVAL = Duration.ofSeconds(5);
    private static final Duration SIGNAL_INTERVAL = Duration.ofSeconds(1);

    /** The interval on a host with nothing to measure. A change of devices or settings still wakes the thread. */
    private static final Duration IDLE_INTERVAL = Duration.ofHours(1);

    private final ProtocolThread protocol;
    private final Semaphore changes = new Semaphore(0);
    private volatile Map<LinkId, Station> stations = Map.of();
    private volatile boolean closed;

    SensorThread(ProtocolThread protocol) {
        this.protocol = protocol;
    }

    void start() {
        Threads.start("sensors", this::run);
    }

    void readSoon() {
        changes.release();
    }

    Map<LinkId, Station> stations() {
        return stations;
    }

    private void run() {
        while (!closed && !Thread.currentThread().isInterrupted()) {
            try {
                readUntilClosed();
            } catch (KernelException e) {
                LOG.warn("cannot watch the radios yet: {}", e.getMessage());
                LockSupport.parkNanos(INTERVAL.toNanos());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void readUntilClosed() throws KernelException, InterruptedException {
        try (Netlink netlink = Netlink.route();
                Wifi wifi = new Wifi();
                CapacityMeter capacities = new CapacityMeter();
                PositionSource position = new PositionSource(protocol::queueReading)) {
            CellKeeper cell = new CellKeeper(new CellJoiner(netlink, wifi));
            StationMatcher radios = new StationMatcher(netlink, wifi);
            while (!closed) {
                changes.drainPermits();
                Duration pause = readSensors(cell, radios, capacities, position);
                if (changes.tryAcquire(pause.toMillis(), TimeUnit.MILLISECONDS)) {
                    Thread.sleep(200); // lets a burst of changes pass
                }
            }
        }
    }

    /** Reads the sensors once, and returns how long to wait before the next reading. */
    private Duration readSensors(
            CellKeeper cell, StationMatcher radios, CapacityMeter capacities, PositionSource position) {
        record Snapshot(Configuration settings, List<InterfaceStatus> interfaces, Set<LinkId> links) {}
        try {
            Snapshot now = protocol.read(state -> new Snapshot(
                    state.configuration(),
                    state.interfaces(),
                    state.routers().stream()
                            .flatMap(router -> router.links().stream())
                            .filter(link -> link.status() == RouterState.LinkEntry.Status.SYMMETRIC)
                            .map(link -> new LinkId(link.on(), link.address()))
                            .collect(Collectors.toSet())));
            Configuration settings = now.settings();
            position.configure(settings);
            cell.joinIfNeeded(settings, Clocks.now());
            stations = radios.stations(now.links());
            boolean needed =
                    settings.get(Settings.PROTOCOL) == Protocol.BIC || settings.get(Settings.RELAYS) == Relays.WEIGHTED;
            if (needed) {
                protocol.queueReading(new Input.BatteryRead(Battery.OF_HOST.charge()));
            }
            List<LocalInterface> ready = now.interfaces().stream()
                    .flatMap(each -> Stream.ofNullable(each.local()))
                    .toList();
            if (settings.parameters().measuresBandwidth()) {
                protocol.queueReading(capacities.read(ready, stations, settings.get(SensorSettings.BANDWIDTH)));
                needed = true;
            }
            boolean hasRadio = false;
            for (LocalInterface each : ready) {
                hasRadio |= radios.isRadio(each.id().index());
            }
            if (hasRadio && settings.get(SensorSettings.PREDICT)) {
                Map<LinkId, Integer> signals = new HashMap<>();
                stations.forEach((link, station) -> station.signalDbm().ifPresent(dbm -> signals.put(link, dbm)));
                protocol.queueReading(new Input.SignalsRead(signals));
                return SIGNAL_INTERVAL;
            }
            return needed || hasRadio || settings.get(RadioSettings.SSID).isPresent() ? INTERVAL : IDLE_INTERVAL;
        } catch (KernelException | OperatorError | RejectedExecutionException e) {
            LOG.debug("cannot read the sensors: {}", e.getMessage());
            return INTERVAL;
        } catch (RuntimeException e) {
            LOG.error("internal error while reading the sensors; please report it", e);
            return INTERVAL;
        }
    }

    @Override
    public void close() {
        closed = true;
        readSoon();
    }
}
