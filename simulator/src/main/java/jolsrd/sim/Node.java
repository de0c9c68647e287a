package jolsrd.sim;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import jolsrd.core.Capacity;
import jolsrd.core.Input;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.Measurement;
import jolsrd.core.Numbering;
import jolsrd.core.Output;
import jolsrd.core.Route;
import jolsrd.core.RouteChange;
import jolsrd.core.Router;
import jolsrd.core.RouterState;
import jolsrd.core.Routers;
import jolsrd.core.link.LinkId;
import jolsrd.core.node.Parameters;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Prefix;
import org.jspecify.annotations.Nullable;

/** A machine that runs a router: what the daemon and the kernel do, on virtual time. */
public final class Node {
    private static final int MTU = 1500;
    private static final int TUNNEL_MTU = 1370;
    private static final int MOST_KILOBITS = 1_000_000_000;

    private final Mesh mesh;
    private final Timeline timeline;
    private final RandomGenerator random;
    private final List<Radio> radios = new ArrayList<>();
    private final Map<Prefix, Route> routes = new HashMap<>();
    private final Map<Class<?>, Input.Reading> readings = new LinkedHashMap<>();
    private @Nullable Router router;
    private Parameters parameters = Parameters.DEFAULTS;
    private boolean online;
    private boolean suspended;
    private long bytesReceived;
    private Time wakeUp = Time.NEVER;

    Node(Mesh mesh, Timeline timeline, RandomGenerator random) {
        this.mesh = mesh;
        this.timeline = timeline;
        this.random = random;
        addRadio();
    }

    /** The main address, which is the first radio's. */
    public Address address() {
        return radio().local().address();
    }

    /** The first radio. */
    public Radio radio() {
        return radios.get(0);
    }

    public List<Radio> radios() {
        return Collections.unmodifiableList(radios);
    }

    public Radio addRadio() {
        int index = radios.size();
        Radio radio =
                new Radio(this, new LocalInterface(new InterfaceId(index), "radio" + index, mesh.newAddress(), MTU));
        radios.add(radio);
        reportInterfaces();
        return radio;
    }

    /** Gives it an uplink, or a new public endpoint. */
    public void goOnline() {
        if (tunnel().isEmpty()) {
            radios.add(new Radio(
                    this, new LocalInterface(new InterfaceId(radios.size()), "tunnel", address(), TUNNEL_MTU, true)));
            reportInterfaces();
        }
        online = true;
        sense(new Input.UplinkChanged(Optional.of(mesh.internet().issueCard(this))));
    }

    public void goOffline() {
        online = false;
        tunnel().ifPresent(radio -> {
            mesh.internet().leave(this);
            sense(new Input.UplinkChanged(Optional.empty()));
            handle(new Input.CarrierChanged(radio.local().id(), false));
        });
    }

    public boolean isOnline() {
        return online;
    }

    /** As it was last started. */
    public Parameters parameters() {
        return parameters;
    }

    public Optional<Radio> tunnel() {
        return radios.stream().filter(radio -> radio.local().isTunnel()).findFirst();
    }

    /** A reading outlasts a restart. */
    public void sense(Input.Reading reading) {
        readings.put(reading.getClass(), reading);
        handle(reading);
    }

    /** Tells the router the rates of the first radio's links, as a Wi-Fi driver would. */
    public void senseCapacities(double idle) {
        Map<LinkId, Capacity> links = new HashMap<>();
        radio().listeners()
                .forEach((other, way) -> links.put(
                        radio().linkTo(other),
                        new Capacity(
                                (int) Math.min(MOST_KILOBITS, Math.ceil(way.bitsPerSecond() / 1000)),
                                Measurement.Source.SIMULATOR,
                                idle,
                                Measurement.Source.SIMULATOR)));
        sense(new Input.CapacitiesRead(Map.of(), links));
    }

    /** What a kernel would hold, had it applied each of the router's changes. */
    public Map<Prefix, Route> routes() {
        return Collections.unmodifiableMap(routes);
    }

    public boolean isRunning() {
        return router != null && !suspended;
    }

    public RouterState state() {
        return router().state();
    }

    /** What its routers have been handed, with IP and UDP headers, less what they skipped. */
    public long bytesProcessed() {
        return bytesReceived - (router == null ? 0 : state().bytesSkipped());
    }

    void receive(Input arrival, int bytes) {
        bytesReceived += isRunning() ? bytes : 0;
        handle(arrival);
    }

    public Numbering numbering() {
        return router().numbering();
    }

    /** Starts a new router, which knows nothing of an earlier one but the numbers it is given. */
    public void start(Parameters parameters, Numbering last) {
        crash();
        this.parameters = parameters;
        router = Routers.create(address(), parameters, last, random, timeline.now());
        reportInterfaces();
        readings.values().forEach(this::handle);
    }

    /** Stops after saying goodbye. */
    public void stop() {
        handle(new Input.Stopping());
        crash();
    }

    /** Stops without a word. */
    public void crash() {
        bytesReceived = bytesProcessed();
        router = null;
        suspended = false;
        routes.clear();
        mesh.internet().want(this, List.of());
    }

    /** Hears and does nothing until {@link #resume}, while its clock runs on. */
    public void suspend() {
        suspended = true;
    }

    public void resume() {
        suspended = false;
        poll();
    }

    /** A node that is not running misses the input. */
    public void handle(Input input) {
        if (isRunning()) {
            router().handle(input, timeline.now());
            poll();
        }
    }

    private Router router() {
        return requireNonNull(router, "the node is stopped");
    }

    private void reportInterfaces() {
        handle(new Input.InterfacesChanged(radios.stream().map(Radio::local).toList()));
    }

    private void poll() {
        if (!isRunning()) {
            return;
        }
        Output output = router().poll(timeline.now());
        for (Output.Transmission each : output.transmissions()) {
            mesh.transmit(radios.get(each.on().index()), each.packet());
        }
        for (RouteChange change : output.routeChanges()) {
            if (change instanceof RouteChange.Put put) {
                routes.put(put.route().destination(), put.route());
            } else if (change instanceof RouteChange.Remove remove) {
                routes.remove(remove.destination());
            }
        }
        for (Node peer : mesh.internet().want(this, output.tunnels())) {
            List.of(this, peer)
                    .forEach(end -> timeline.at(
                            timeline.now(),
                            () -> end.handle(new Input.CarrierChanged(
                                    end.tunnel().orElseThrow().local().id(), true))));
        }
        output.probes()
                .forEach(probe -> radios.get(probe.on().index()).linkLayer().ifPresent(layer -> layer.probe(probe)));
        output.notices().forEach(notice -> mesh.noticed(this, notice));
        wakeBy(output.deadline());
    }

    private void wakeBy(Time deadline) {
        if (wakeUp.isAfter(deadline)) {
            wakeUp = deadline;
            timeline.at(deadline, () -> {
                if (wakeUp.equals(deadline)) {
                    wakeUp = Time.NEVER;
                    poll();
                }
            });
        }
    }
}
