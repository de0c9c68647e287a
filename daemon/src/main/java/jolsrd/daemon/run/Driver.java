package jolsrd.daemon.run;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import jolsrd.codec.PacketEncoder;
import jolsrd.core.Input;
import jolsrd.core.Numbering;
import jolsrd.core.Output;
import jolsrd.core.Route;
import jolsrd.core.RouteChange;
import jolsrd.core.Router;
import jolsrd.core.RouterState;
import jolsrd.core.olsr.OlsrRouter;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.transport.OlsrSocket;
import jolsrd.kernel.route.Destination;
import jolsrd.kernel.route.KernelRoute;
import jolsrd.message.Address;

/** Runs one router: it hands it the time, and carries out what it returns. The protocol thread owns it. */
final class Driver {
    private final Services services;
    private final Configuration configuration;
    private final Interfaces interfaces;
    private final SavedNumbering saved;
    private final Router router;
    private final Alarm alarm;

    Driver(Address mainAddress, Configuration configuration, Interfaces interfaces, Services services) {
        this.services = services;
        this.configuration = configuration;
        this.interfaces = interfaces;
        saved = new SavedNumbering(
                configuration.get(Settings.STATE_DIRECTORY), services.namespace(), mainAddress, services.disk());
        // With the address, since identical boards that boot together may read identical clocks.
        RandomGenerator random =
                new SplittableRandom(System.nanoTime() ^ ((long) mainAddress.hashCode() << Integer.SIZE));
        Numbering last = saved.load().orElseGet(() -> Numbering.random(random));
        router = new OlsrRouter(mainAddress, configuration.parameters(), last, random, Alarm.now());
        alarm = new Alarm(services.loop(), this::poll);
    }

    RouterState state() {
        return router.state();
    }

    void handle(Input input) {
        services.incidents().guard(() -> router.handle(input, Alarm.now()));
    }

    void poll() {
        Time now = Alarm.now();
        services.incidents().guard(() -> {
            Output output = router.poll(now);
            alarm.ringBy(output.deadline(), now);
            saved.inUse(router.numbering());
            install(output.routeChanges());
            output.transmissions().forEach(this::transmit);
            output.notices().forEach(notice -> services.incidents().noticed(notice, configuration));
        });
        alarm.ringBy(Time.NEVER, now); // also after an internal error
    }

    private void transmit(Output.Transmission transmission) {
        OlsrSocket socket = interfaces.socket(transmission.on());
        if (socket != null) {
            socket.broadcast(PacketEncoder.encode(transmission.packet()));
        }
    }

    private void install(List<RouteChange> changes) {
        if (changes.isEmpty()) {
            return;
        }
        List<KernelRoute> put = new ArrayList<>();
        List<Destination> removed = new ArrayList<>();
        for (RouteChange change : changes) {
            if (change instanceof RouteChange.Put each) {
                put.add(inKernelForm(each.route()));
            } else if (change instanceof RouteChange.Remove each) {
                removed.add(Addresses.destination(each.destination()));
            }
        }
        services.host().changeRoutes(put, removed);
    }

    /** The source is the address that the mesh knows, or replies would find no way back. */
    private KernelRoute inKernelForm(Route route) {
        OlsrSocket socket = interfaces.socket(route.via());
        return new KernelRoute(
                Addresses.destination(route.destination()),
                route.isDirect() ? null : Addresses.inet(route.nextHop()),
                route.via().index(),
                socket == null ? null : Addresses.inet(socket.local().address()));
    }

    /** Says goodbye and withdraws the routes. */
    void stop() {
        handle(new Input.Stopping());
        poll();
        alarm.cancel();
        saved.save(router.numbering());
        services.host()
                .changeRoutes(
                        List.of(),
                        state().routes().stream()
                                .map(route -> Addresses.destination(route.destination()))
                                .toList());
    }
}
