package jolsrd.sim.play;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import jolsrd.core.Input;
import jolsrd.core.Notice;
import jolsrd.core.node.GeoRole;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Timing;
import jolsrd.core.time.Time;
import jolsrd.message.Family;
import jolsrd.message.Prefix;
import jolsrd.sim.Mesh;
import jolsrd.sim.Node;
import jolsrd.sim.Propagation;
import jolsrd.sim.Radio;
import jolsrd.sim.field.Place;
import jolsrd.sim.field.Scatter;
import jolsrd.sim.field.Walker;
import jolsrd.sim.scenario.Simulation;
import jolsrd.sim.scenario.Topology;

/**
 * A simulated mesh whose nodes can be moved, added and removed while it runs. A node keeps the links that the topology
 * gave it until it is moved. From then on it has a link to each node within radio range, and to no other.
 */
public final class Playground {
    private static final Duration WALK_INTERVAL = Duration.ofMillis(200);

    /** How long the kernel's probes take to detect that a link with traffic has broken, with adaptive timers. */
    private static final Duration BREAK_DETECTION_TIME = Duration.ofMillis(600);

    private static final int MAX_EVENTS_PER_STEP = 50;

    /** The square area in which the nodes are placed. Lengths are in metres, and the speed is in metres a second. */
    public record Field(int nodes, double side, double range, double topSpeed) {}

    private final Mesh mesh;
    private final Airtime airtime;
    private final SplittableRandom random;
    private final Map<Node, Walker> walkers = new LinkedHashMap<>();
    private Field field;

    private Playground(Topology topology, Field field, Family family, long seed) {
        this.field = field;
        mesh = new Simulation(topology, family, seed).mesh();
        airtime = new Airtime(mesh);
        random = new SplittableRandom(seed).split();
        for (int i = 0; i < topology.nodes().size(); i++) {
            Node node = mesh.nodes().get(i);
            topology.nodes().get(i).place().ifPresent(place -> setPlace(node, place));
        }
        repeatEvery(Airtime.INTERVAL, airtime::sample);
        if (field.topSpeed() > 0) {
            repeatEvery(WALK_INTERVAL, this::walk);
        }
    }

    /** Creates a mesh of nodes at random places. For geo routing, the first node is a sink and the second a source. */
    public static Playground generated(Field field, Parameters parameters, Family family, long seed) {
        List<Topology.Station> stations = new ArrayList<>();
        for (Place place : Scatter.connected(field.nodes(), field.side(), field.range(), new SplittableRandom(seed))) {
            GeoRole role =
                    stations.isEmpty() ? GeoRole.SINK : stations.size() == 1 ? GeoRole.SOURCE : parameters.geoRole();
            stations.add(
                    new Topology.Station(parameters.toBuilder().geoRole(role).build(), false, 1, Optional.of(place)));
        }
        Playground playground = new Playground(new Topology(stations, List.of()), field, family, seed);
        playground.nodes().forEach(playground::updateLinks);
        return playground;
    }

    /** Creates a mesh with the nodes and links of a topology. */
    public static Playground loaded(Topology topology, Family family, long seed) {
        Playground playground =
                new Playground(topology, new Field(topology.nodes().size(), 1, 250, 0), family, seed);
        playground.arrange(Map.of());
        return playground;
    }

    private void repeatEvery(Duration interval, Runnable action) {
        mesh.at(mesh.now().plus(interval), () -> {
            action.run();
            repeatEvery(interval, action);
        });
    }

    /**
     * Runs for up to {@code span}, and returns the virtual time that has passed. It stops after a few events, because a
     * busy moment in a large mesh can take long to simulate.
     */
    public Duration runPartOf(Duration span) {
        Time start = mesh.now();
        mesh.run(span, MAX_EVENTS_PER_STEP);
        return mesh.now().since(start);
    }

    /** Returns the virtual time that has passed since the mesh was created. */
    public Duration age() {
        return mesh.now().since(Time.ZERO);
    }

    public List<Node> nodes() {
        return mesh.nodes();
    }

    /** Returns the radio range in metres. */
    public double range() {
        return field.range();
    }

    public List<Airtime.Sample> samples() {
        return airtime.samples();
    }

    public Optional<Place> placeOf(Node node) {
        return Optional.ofNullable(walkers.get(node)).map(Walker::place);
    }

    public void observe(BiConsumer<Node, Notice> observer) {
        mesh.observe(observer);
    }

    /**
     * Gives places to the nodes that have none yet. The radio range is then set to the length that nine in ten of the
     * links do not exceed.
     */
    public void arrange(Map<Node, Place> places) {
        places.forEach((node, place) -> {
            if (!walkers.containsKey(node)) {
                setPlace(node, place);
            }
        });
        List<Double> lengths = walkers.keySet().stream()
                .flatMap(node -> node.radio().listeners().keySet().stream()
                        .flatMap(other -> distance(node, other.node()).stream()))
                .sorted()
                .toList();
        if (!lengths.isEmpty()) {
            field = new Field(
                    field.nodes(), field.side(), Math.max(1, lengths.get(lengths.size() * 9 / 10)), field.topSpeed());
        }
    }

    private Optional<Double> distance(Node one, Node other) {
        return placeOf(one).flatMap(here -> placeOf(other).map(here::distanceTo));
    }

    private void setPlace(Node node, Place place) {
        walkers.put(node, new Walker(place, field.side(), field.topSpeed(), Duration.ZERO, random.split()));
    }

    public void move(Node node, Place place) {
        setPlace(node, place);
        updateLinks(node);
        mesh.internet().joinIslands(nodes());
    }

    public void add(Parameters parameters, Place place) {
        move(mesh.add(parameters), place);
    }

    /** Removes a node at once, without any goodbye message. */
    public void remove(Node node) {
        node.goOffline();
        List.copyOf(node.radio().listeners().keySet()).forEach(other -> cut(node.radio(), other));
        walkers.remove(node);
        mesh.remove(node);
    }

    public void switchUplink(Node node, boolean on) {
        if (on && !node.isOnline()) {
            node.goOnline();
        } else if (!on) {
            node.goOffline();
        }
        mesh.internet().joinIslands(nodes());
    }

    private void walk() {
        walkers.values().forEach(walker -> walker.walk(WALK_INTERVAL));
        nodes().forEach(this::updateLinks);
    }

    private void updateLinks(Node node) {
        placeOf(node).ifPresent(place -> node.sense(place.reading()));
        for (Node other : nodes()) {
            boolean near = !other.equals(node)
                    && distance(node, other)
                            .filter(metres -> metres <= field.range())
                            .isPresent();
            if (near == node.radio().listeners().containsKey(other.radio())) {
                continue;
            }
            if (near) {
                node.radio().connect(other.radio(), Propagation.CLEAN);
            } else {
                cut(node.radio(), other.radio());
            }
        }
    }

    /** Breaks a link. Every link is assumed to carry traffic, so both ends soon detect the break by probing. */
    private void cut(Radio one, Radio other) {
        one.disconnect(other);
        mesh.at(mesh.now().plus(BREAK_DETECTION_TIME), () -> {
            reportIfLinkIsBroken(one, other);
            reportIfLinkIsBroken(other, one);
        });
    }

    private static void reportIfLinkIsBroken(Radio from, Radio to) {
        if (from.node().parameters().timing() == Timing.ADAPTIVE
                && !from.listeners().containsKey(to)) {
            from.node()
                    .handle(new Input.LinkBroken(from.local().id(), to.local().address()));
        }
    }

    /** Returns the nodes that a packet visits along the routes, until it arrives, is lost or enters a loop. */
    public List<Node> follow(Node from, Node to) {
        Set<Node> path = new LinkedHashSet<>();
        Optional<Node> at = Optional.of(from);
        while (at.isPresent() && path.add(at.get())) {
            Node node = at.get();
            at = Optional.ofNullable(node.routes().get(Prefix.host(to.address())))
                    .flatMap(route -> node.radios().get(route.via().index()).listeners().keySet().stream()
                            .filter(other -> other.local().address().equals(route.nextHop()))
                            .findFirst())
                    .map(Radio::node);
        }
        return List.copyOf(path);
    }
}
