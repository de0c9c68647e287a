package jolsrd.daemon.run;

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
import jolsrd.daemon.show.InterfaceStatus;
import jolsrd.daemon.transport.OlsrSocket;
import jolsrd.daemon.uplink.Situation;
import jolsrd.kernel.device.Device;
import jolsrd.message.Address;
import jolsrd.message.Family;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** OLSR for one address family: its interfaces, and a router once there is an address to name it by. */
final class Instance implements OlsrSocket.Receiver {
    private static final Logger LOG = LoggerFactory.getLogger(Instance.class);
    private static final Duration RETRY_DELAY = Duration.ofMillis(500);

    private final Family family;
    private final Services services;

    private final Interfaces interfaces;
    private final Alarm retry;
    private final Map<Class<?>, Input.Reading> readings = new HashMap<>();
    private Configuration configuration;
    private HostView host;
    private @Nullable Driver driver;

    Instance(Family family, Configuration configuration, Services services) {
        this.family = family;
        this.services = services;
        this.configuration = configuration;
        this.interfaces = new Interfaces(family, services.loop(), this);
        this.retry = new Alarm(services.loop(), () -> services.incidents().guard(this::update));
        this.host = new HostView(family, List.of());
    }

    void devicesChanged(List<Device> devices) {
        HostView before = host;
        host = new HostView(family, devices);
        update();
        for (LocalInterface each : interfaces.ready()) {
            if (host.hasCarrier(each.id()) != before.hasCarrier(each.id())) {
                handle(new Input.CarrierChanged(each.id(), host.hasCarrier(each.id())));
            }
        }
    }

    void reconfigure(Configuration next) {
        configuration = next;
        if (driver != null) {
            driver.reconfigure(next);
        }
        update();
    }

    private void update() {
        List<String> names = new ArrayList<>(configuration.get(Settings.INTERFACES));
        if (configuration.get(UplinkSettings.INTERFACE).isPresent() && host.hasTunnel()) {
            names.add(Situation.TUNNEL);
        }
        interfaces.update(names, host, configuration.mainAddress(family));
        List<LocalInterface> ready = interfaces.ready();

        for (LocalInterface each : ready) {
            services.host().relayOn(each.id().index(), Addresses.version(family));
            if (each.isTunnel()) {
                services.host().watchTunnel(each.id().index(), Addresses.version(family));
            } else if (configuration.get(Settings.TIMERS) == Timing.ADAPTIVE) {
                services.host().watchLinksOn(each.id().index(), Addresses.version(family));
            }
        }
        if (!ready.isEmpty()) {
            beKnownAs(configuration
                    .mainAddress(family)
                    .or(() -> state().map(RouterState::mainAddress).filter(host::has))
                    .orElse(ready.get(0).address()));
        }
        handle(new Input.InterfacesChanged(ready, host.local(), host.lans(names)));
        if (interfaces.isUnsettled()) {
            Time now = Clocks.now();
            retry.ringBy(now.plus(RETRY_DELAY), now);
        }
    }

    /** Under another main address we are another node, which starts afresh. */
    private void beKnownAs(Address mainAddress) {
        if (driver != null && !driver.state().mainAddress().equals(mainAddress)) {
            LOG.info("the main address is now {}", mainAddress);
            driver.stop();
            driver = null;
        }
        if (driver == null) {
            driver = new Driver(mainAddress, configuration, interfaces, services);
            readings.values().forEach(driver::handle);
        }
    }

    void sensed(Input.Reading reading) {
        readings.put(reading.getClass(), reading);
        handle(reading);
    }

    /** A node without a radio has one before it has a router. */
    Optional<Address> mainAddress() {
        return configuration.mainAddress(family).or(() -> state().map(RouterState::mainAddress));
    }

    void handle(Input input) {
        if (driver != null) {
            driver.handle(input);
            driver.poll();
        }
    }

    @Override
    public void received(OlsrSocket socket, Address source, ByteBuffer datagram) {
        if (driver != null) {
            driver.received(socket.local().id(), source, datagram);
        }
    }

    @Override
    public void drained() {
        if (driver != null) {
            driver.poll();
        }
    }

    Optional<RouterState> state() {
        return Optional.ofNullable(driver).map(Driver::state);
    }

    List<InterfaceStatus> interfaces() {
        return interfaces.status();
    }

    void stop(boolean forSuccessor) {
        retry.cancel();
        Optional.ofNullable(driver).ifPresent(forSuccessor ? Driver::leave : Driver::stop);
        driver = null;
        interfaces.close();
    }
}
