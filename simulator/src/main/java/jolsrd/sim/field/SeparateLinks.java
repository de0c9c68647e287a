package jolsrd.sim.field;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import jolsrd.core.Input;
import jolsrd.core.Route;
import jolsrd.core.node.Timing;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.sim.Mesh;
import jolsrd.sim.Node;
import jolsrd.sim.Propagation;
import jolsrd.sim.Radio;

/**
 * A medium of links that do not interfere with each other. Each interface queues data packets, retransmits lost ones,
 * and tells its router when a next hop has stopped answering.
 */
final class SeparateLinks implements Medium {
    /** The number of attempts to send a packet, which is 802.11's retry limit for long frames. */
    private static final int MAX_ATTEMPTS = 4;

    /** How long the kernel's probes take to detect a broken link on a real node with adaptive timers. */
    private static final Duration BREAK_DETECTION_TIME = Duration.ofMillis(600);

    private static final int UNANSWERED_PROBES = 60;

    private final Mesh mesh;
    private final Setup setup;
    private final RandomGenerator random;
    private final Map<Radio, Time> busyUntil = new HashMap<>();
    private final Map<Radio, Duration> airtimeUsed = new HashMap<>();
    private final Set<Route> routesBeingProbed = new HashSet<>();

    SeparateLinks(Mesh mesh, Setup setup, RandomGenerator random) {
        this.mesh = mesh;
        this.setup = setup;
        this.random = random;
        // Control packets are not queued, but their airtime delays the data packets.
        mesh.tap(broadcast -> reserveAirtime(
                broadcast.sender(), airtime(broadcast.bytes(), setup.links().bitsPerSecond())));
    }

    @Override
    public void setDistance(Node one, Node other, double distance, double bitsPerSecond) {
        if (distance > 1) {
            one.radio().disconnect(other.radio());
        } else {
            double delivery = 1 - setup.edgeLoss() * Math.pow(distance, 4);
            one.radio()
                    .connect(
                            other.radio(),
                            new Propagation(delivery, setup.links().delay(), bitsPerSecond));
        }
    }

    @Override
    public double deliveryAtFullRange() {
        return 1 - setup.edgeLoss();
    }

    @Override
    public void transmit(Radio radio, Route route, Consumer<Node> received) {
        Map.Entry<Radio, Propagation> link = linkTo(radio, route.nextHop()).orElse(null);
        Duration airtime = airtime(
                setup.flows().bytes(),
                link == null ? setup.links().bitsPerSecond() : link.getValue().bitsPerSecond());
        if (busyUntil
                .getOrDefault(radio, Time.ZERO)
                .isAfter(mesh.now().plus(airtime.multipliedBy(setup.links().queue())))) {
            return;
        }

        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            Time sent = reserveAirtime(radio, airtime);
            if (link != null && random.nextDouble() < link.getValue().delivery()) {
                mesh.at(
                        sent.plus(link.getValue().delay()),
                        () -> received.accept(link.getKey().node()));
                return;
            }
        }
        if (link == null && setup.parameters().timing() == Timing.ADAPTIVE && routesBeingProbed.add(route)) {
            mesh.at(mesh.now().plus(BREAK_DETECTION_TIME), () -> reportIfLinkIsBroken(radio, route));
        }
    }

    private void reportIfLinkIsBroken(Radio radio, Route route) {
        routesBeingProbed.remove(route);
        if (linkTo(radio, route.nextHop()).isEmpty()) {
            radio.node().handle(new Input.LinkSilent(route.via(), route.nextHop(), UNANSWERED_PROBES));
        }
    }

    private static Optional<Map.Entry<Radio, Propagation>> linkTo(Radio radio, Address nextHop) {
        return radio.listeners().entrySet().stream()
                .filter(each -> each.getKey().local().address().equals(nextHop)
                        && each.getKey().node().isRunning())
                .findFirst();
    }

    private Time reserveAirtime(Radio radio, Duration airtime) {
        Time free = busyUntil.getOrDefault(radio, Time.ZERO).orLater(mesh.now()).plus(airtime);
        busyUntil.put(radio, free);
        airtimeUsed.merge(radio, airtime, Duration::plus);
        return free;
    }

    @Override
    public Duration takeAirtimeOf(Node node) {
        return Objects.requireNonNullElse(airtimeUsed.remove(node.radio()), Duration.ZERO);
    }

    private static Duration airtime(int bytes, double bitsPerSecond) {
        return Duration.ofNanos(Math.round(bytes * 8e9 / bitsPerSecond));
    }
}
