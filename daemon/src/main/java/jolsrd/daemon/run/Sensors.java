package jolsrd.daemon.run;

import java.io.Closeable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import jolsrd.core.Input;
import jolsrd.core.RouterState;
import jolsrd.core.link.LinkId;
import jolsrd.core.node.Protocol;
import jolsrd.core.node.Relays;
import jolsrd.daemon.OperatorError;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.radio.RadioWatch;
import jolsrd.daemon.show.InterfaceStatus;
import jolsrd.kernel.Battery;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.Threads;
import jolsrd.kernel.wifi.Station;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks at radios and the battery, on a thread of its own, since a driver may be slow to answer. */
final class Sensors implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(Sensors.class);
    private static final Duration INTERVAL = Duration.ofSeconds(5);

    /** On a host with nothing to measure, only a change of its devices or settings needs a look. */
    private static final Duration IDLE_INTERVAL = Duration.ofHours(1);

    private final Routing routing;
    private final Semaphore changes = new Semaphore(0);
    private volatile Map<LinkId, Station> stations = Map.of();
    private volatile boolean closed;

    Sensors(Routing routing) {
        this.routing = routing;
    }

    void start() {
        Threads.start("sensors", this::run);
    }

    void lookSoon() {
        changes.release();
    }

    Map<LinkId, Station> stations() {
        return stations;
    }

    private void run() {
        try (RadioWatch radios = new RadioWatch()) {
            while (!closed) {
                changes.drainPermits();
                Duration rest = look(radios) ? INTERVAL : IDLE_INTERVAL;
                if (changes.tryAcquire(rest.toMillis(), TimeUnit.MILLISECONDS)) {
                    Thread.sleep(200);
                } // lets a burst of changes pass
            }
        } catch (KernelException | InterruptedException e) {
            LOG.warn("cannot watch the radios: {}", e.getMessage());
        }
    }

    /** Says whether there is anything to look at again. */
    private boolean look(RadioWatch radios) {
        record Glance(Configuration settings, List<InterfaceStatus> interfaces, Set<LinkId> links) {}
        try {
            Glance now = routing.read(state -> new Glance(
                    state.configuration(),
                    state.interfaces(),
                    state.routers().stream()
                            .flatMap(router -> router.links().stream())
                            .filter(link -> link.status() == RouterState.LinkEntry.Status.SYMMETRIC)
                            .map(link -> new LinkId(link.on(), link.address()))
                            .collect(Collectors.toSet())));
            Configuration settings = now.settings();
            radios.keepInCell(settings);
            stations = radios.stations(now.links());
            boolean needed =
                    settings.get(Settings.PROTOCOL) == Protocol.BIC || settings.get(Settings.RELAYS) == Relays.WEIGHTED;
            if (needed) {
                routing.sensed(new Input.BatteryRead(Battery.OF_HOST.charge()));
            }
            for (InterfaceStatus each : now.interfaces()) {
                needed |=
                        each.local() != null && radios.isRadio(each.local().id().index());
            }
            return needed || settings.get(Settings.RADIO_SSID).isPresent();
        } catch (KernelException | OperatorError | RejectedExecutionException e) {
            LOG.debug("cannot read the sensors: {}", e.getMessage());
            return true;
        }
    }

    @Override
    public void close() {
        closed = true;
        lookSoon();
    }
}
