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

/** A simulated machine that runs a router. It takes the place of both the daemon and the kernel. */
public final class Node {
    private static final int MTU = 1500;
    private static final int TUNNEL_MTU = 1370;
    private static final int MAX_KILOBITS = 1_000_000_000;

    private final Mesh mesh;
    private final Timeline timeline;
    private final RandomGenerator random;
    private final List<Radio> radios = new ArrayList<>();
    private final Map<Prefix, Route> routes = new HashMap<>();
    private final Map<Class<?>, Input.Reading> lastReadings = new LinkedHashMap<>();
    private @Nullable Router router;
    private Parameters parameters = Parameters.DEFAULTS;
    private boolean online;
    private boolean suspended;
    private long bytesReceived;
    private Time nextPoll = Time.NEVER;

    Node(Mesh mesh, Timeline timeline, RandomGenerator random) {
        this.mesh = mesh;
        this.timeline = timeline;
        this.random = random;
        addRadio();
    }

    /** Returns the main address, which is the address of the first radio. */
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

    /** Gives the node an uplink. If it already has one, this simulates a change of its public endpoint. */
    public void goOnline() {
        if (tunnel().isEmpty()) {
            radios.add(new Radio(
                    this, new LocalInterface(new InterfaceId(radios.size()), "tunnel", address(), TUNNEL_MTU, true)));
            reportInterfaces();
        }
        online = true;
        sense(new Input.UplinkChanged(Optional.of(mesh.internet().issueCard(this))));
    }

    /** Takes the node's uplink down, which closes its tunnels. Its radios are not affected. */
    public void goOffline() {
        online = false;
        tunnel().ifPresent(radio -> {
            mesh.internet().disconnectNode(this);
            sense(new Input.UplinkChanged(Optional.empty()));
            handle(new Input.CarrierChanged(radio.local().id(), false));
        });
    }

    /** Whether the node has an uplink that is up. */
    public boolean isOnline() {
        return online;
    }

    /** Returns the parameters with which the node was last started. */
    public Parameters parameters() {
        return parameters;
    }

    /** Returns the interface for Internet links, or empty if the node has never had an uplink. */
    public Optional<Radio> tunnel() {
        return radios.stream().filter(radio -> radio.local().isTunnel()).findFirst();
    }

    /** Passes a sensor reading to the router. The last reading of each kind is passed again after a restart. */
    public void sense(Input.Reading reading) {
        lastReadings.put(reading.getClass(), reading);
        handle(reading);
    }

    /** Tells the router the rates of the first radio's links, as a Wi-Fi driver would. */
    public void senseCapacities(double idle) {
        Map<LinkId, Capacity> links = new HashMap<>();
        radio().listeners()
                .forEach((other, propagation) -> links.put(
                        radio().linkTo(other),
                        new Capacity(
                                (int) Math.min(MAX_KILOBITS, Math.ceil(propagation.bitsPerSecond() / 1000)),
                                Measurement.Source.SIMULATOR,
                                idle,
                                Measurement.Source.SIMULATOR)));
        sense(new Input.CapacitiesRead(Map.of(), links));
    }

    /** Returns the routing table that results from applying all of the router's route changes. */
    public Map<Prefix, Route> routes() {
        return Collections.unmodifiableMap(routes);
    }

    public boolean isRunning() {
        return router != null && !suspended;
    }

    public RouterState state() {
        return router().state();
    }

    /**
     * Returns the bytes that the node has received, over all restarts and including IP and UDP headers, minus the bytes
     * that its router skipped without processing them.
     */
    public long bytesProcessed() {
        return bytesReceived - (router == null ? 0 : state().bytesSkipped());
    }

    void receive(Input arrival, int bytes) {
        bytesReceived += isRunning() ? bytes : 0;
        handle(arrival);
    }

    /** Returns the router's current message sequence number and ANSN. */
    public Numbering numbering() {
        return router().numbering();
    }

    /** Starts a new router. It inherits nothing from an earlier one except the sequence numbers in {@code last}. */
    public void start(Parameters parameters, Numbering last) {
        crash();
        this.parameters = parameters;
        router = Routers.create(address(), parameters, last, random, timeline.now());
        reportInterfaces();
        lastReadings.values().forEach(this::handle);
    }

    /** Stops the router cleanly, so that it sends its goodbye messages. */
    public void stop() {
        handle(new Input.Stopping());
        crash();
    }

    /** Stops the router at once, without any goodbye message. */
    public void crash() {
        bytesReceived = bytesProcessed();
        router = null;
        suspended = false;
        routes.clear();
        mesh.internet().setWantedTunnels(this, List.of());
    }

    /** Suspends the node until {@link #resume}. It receives and sends nothing, but its clock keeps running. */
    public void suspend() {
        suspended = true;
    }

    public void resume() {
        suspended = false;
        poll();
    }

    /** Passes an input to the router. The input is lost if the node is stopped or suspended. */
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
        for (Node peer : mesh.internet().setWantedTunnels(this, output.tunnels())) {
            List.of(this, peer)
                    .forEach(end -> timeline.schedule(
                            timeline.now(),
                            () -> end.handle(new Input.CarrierChanged(
                                    end.tunnel().orElseThrow().local().id(), true))));
        }
        output.probes()
                .forEach(probe -> radios.get(probe.on().index()).linkLayer().ifPresent(layer -> layer.probe(probe)));
        output.notices().forEach(notice -> mesh.reportNotice(this, notice));
        schedulePoll(output.deadline());
    }

    private void schedulePoll(Time deadline) {
        if (nextPoll.isAfter(deadline)) {
            nextPoll = deadline;
            timeline.schedule(deadline, () -> {
                if (nextPoll.equals(deadline)) {
                    nextPoll = Time.NEVER;
                    poll();
                }
            });
        }
    }
}
