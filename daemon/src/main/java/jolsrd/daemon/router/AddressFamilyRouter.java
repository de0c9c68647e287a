package jolsrd.daemon.router;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.core.Input;
import jolsrd.core.LocalInterface;
import jolsrd.core.RouterState;
import jolsrd.core.node.Timing;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.host.Clocks;
import jolsrd.daemon.host.DeviceNames;
import jolsrd.daemon.show.InterfaceStatus;
import jolsrd.daemon.transport.OlsrSocket;
import jolsrd.kernel.device.Device;
import jolsrd.message.Address;
import jolsrd.message.Family;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs OLSR for one address family. It holds the family's sockets, and creates a router as soon as an interface is
 * ready, because only then is a main address certain to exist.
 */
final class AddressFamilyRouter implements OlsrSocket.Receiver {
    private static final Logger LOG = LoggerFactory.getLogger(AddressFamilyRouter.class);
    private static final Duration RETRY_DELAY = Duration.ofMillis(500);

    private final Family family;
    private final SharedServices services;

    private final InterfaceSockets sockets;
    private final DeadlineTimer retry;
    private final Map<Class<?>, Input.Reading> readings = new HashMap<>();
    private Configuration configuration;
    private HostView host;
    private @Nullable RouterRunner runner;

    AddressFamilyRouter(Family family, Configuration configuration, SharedServices services) {
        this.family = family;
        this.services = services;
        this.configuration = configuration;
        this.sockets = new InterfaceSockets(family, services.loop(), this);
        this.retry =
                new DeadlineTimer(services.loop(), () -> services.incidents().runCatchingBugs(this::update));
        this.host = new HostView(family, List.of());
    }

    void devicesChanged(List<Device> devices) {
        HostView before = host;
        host = new HostView(family, devices);
        update();
        for (LocalInterface each : sockets.ready()) {
            if (host.hasCarrier(each.id()) != before.hasCarrier(each.id())) {
                handle(new Input.CarrierChanged(each.id(), host.hasCarrier(each.id())));
            }
        }
    }

    void reconfigure(Configuration next) {
        useSettings(next);
        update();
    }

    /**
     * Takes new settings without looking at the interfaces. Settings that were resolved for new devices must not be
     * applied to the old ones, since that could choose a wrong main address.
     */
    void useSettings(Configuration next) {
        configuration = next;
        if (runner != null) {
            runner.reconfigure(next);
        }
    }

    private void update() {
        List<String> names = new ArrayList<>(configuration.get(Settings.INTERFACES));
        if (configuration.get(UplinkSettings.INTERFACE).isPresent() && host.hasTunnel()) {
            names.add(DeviceNames.TUNNEL);
        }
        sockets.update(names, host, configuration);
        List<LocalInterface> ready = sockets.ready();

        for (LocalInterface each : ready) {
            services.host().relayOn(each.id().index(), Addresses.version(family));
            if (each.isTunnel()) {
                services.host().watchTunnel(each.id().index(), Addresses.version(family));
            } else if (configuration.get(Settings.TIMERS) == Timing.ADAPTIVE) {
                services.host().watchLinksOn(each.id().index(), Addresses.version(family));
            }
        }
        if (!ready.isEmpty()) {
            useMainAddress(configuration
                    .mainAddress(family)
                    .or(() -> state().map(RouterState::mainAddress).filter(host::hasAddress))
                    .orElse(ready.get(0).address()));
        }
        handle(new Input.InterfacesChanged(ready, host.localPrefixes(), host.lans(names)));
        if (sockets.needsRetry()) {
            Time now = Clocks.now();
            retry.scheduleNoLaterThan(now.plus(RETRY_DELAY), now);
        }
    }

    /**
     * Makes sure that a router with this main address is running. The main address is the node's identity, so when it
     * changes, the old router is stopped and a new one starts with empty tables.
     */
    private void useMainAddress(Address mainAddress) {
        if (runner != null && !runner.state().mainAddress().equals(mainAddress)) {
            LOG.info("the main address is now {}", mainAddress);
            runner.stop();
            runner = null;
        }
        if (runner == null) {
            runner = new RouterRunner(mainAddress, configuration, sockets, services);
            readings.values().forEach(runner::handle);
        }
    }

    void handleReading(Input.Reading reading) {
        readings.put(reading.getClass(), reading);
        handle(reading);
    }

    /**
     * Returns the configured main address, or else the running router's. A node that has only an uplink needs its main
     * address to set up the tunnel interface, and has no router until that interface is ready.
     */
    Optional<Address> mainAddress() {
        return configuration.mainAddress(family).or(() -> state().map(RouterState::mainAddress));
    }

    void handle(Input input) {
        if (runner != null) {
            runner.handle(input);
            runner.poll();
        }
    }

    @Override
    public void received(OlsrSocket socket, Address source, ByteBuffer datagram) {
        if (runner != null) {
            runner.received(socket.local().id(), source, datagram);
        }
    }

    @Override
    public void batchFinished() {
        if (runner != null) {
            runner.poll();
        }
    }

    Optional<RouterState> state() {
        return Optional.ofNullable(runner).map(RouterRunner::state);
    }

    List<InterfaceStatus> interfaces() {
        return sockets.status();
    }

    void stop(boolean forSuccessor) {
        retry.cancel();
        Optional.ofNullable(runner).ifPresent(forSuccessor ? RouterRunner::stopForSuccessor : RouterRunner::stop);
        runner = null;
        sockets.close();
    }
}
