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

/** A mesh whose nodes can be moved, added and removed. A node keeps its given links until it moves. */
public final class Playground {
    private static final Duration WALK_INTERVAL = Duration.ofMillis(200);

    /** With adaptive timers, the time after which the kernel's probes would find a cut under traffic. */
    private static final Duration PROBING = Duration.ofMillis(600);

    private static final int EVENTS_AT_ONCE = 50;

    /** In metres, and metres a second. */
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
            topology.nodes().get(i).place().ifPresent(place -> put(node, place));
        }
        every(Airtime.INTERVAL, airtime::sample);
        if (field.topSpeed() > 0) {
            every(WALK_INTERVAL, this::walk);
        }
    }

    /** For geo, the first node is a sink and the second a source. */
    public static Playground generated(Field field, Parameters parameters, Family family, long seed) {
        List<Topology.Station> stations = new ArrayList<>();
        for (Place place : Scatter.connected(field.nodes(), field.side(), field.range(), new SplittableRandom(seed))) {
            GeoRole role =
                    stations.isEmpty() ? GeoRole.SINK : stations.size() == 1 ? GeoRole.SOURCE : parameters.geoRole();
            stations.add(
                    new Topology.Station(parameters.toBuilder().geoRole(role).build(), false, 1, Optional.of(place)));
        }
        Playground playground = new Playground(new Topology(stations, List.of()), field, family, seed);
        playground.nodes().forEach(playground::relink);
        return playground;
    }

    public static Playground loaded(Topology topology, Family family, long seed) {
        Playground playground =
                new Playground(topology, new Field(topology.nodes().size(), 1, 250, 0), family, seed);
        playground.arrange(Map.of());
        return playground;
    }

    private void every(Duration interval, Runnable action) {
        mesh.at(mesh.now().plus(interval), () -> {
            action.run();
            every(interval, action);
        });
    }

    /** A few events at most, since one busy moment of a large mesh can take long. Returns the time that has passed. */
    public Duration runPartOf(Duration span) {
        Time start = mesh.now();
        mesh.run(span, EVENTS_AT_ONCE);
        return mesh.now().since(start);
    }

    public Duration age() {
        return mesh.now().since(Time.ZERO);
    }

    public List<Node> nodes() {
        return mesh.nodes();
    }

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

    /** Gives places to the nodes that have none. The range becomes what nine in ten of the links are within. */
    public void arrange(Map<Node, Place> places) {
        places.forEach((node, place) -> {
            if (!walkers.containsKey(node)) {
                put(node, place);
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

    private void put(Node node, Place place) {
        walkers.put(node, new Walker(place, field.side(), field.topSpeed(), Duration.ZERO, random.split()));
    }

    public void move(Node node, Place place) {
        put(node, place);
        relink(node);
        mesh.internet().joinIslands(nodes());
    }

    public void add(Parameters parameters, Place place) {
        move(mesh.add(parameters), place);
    }

    /** It is gone without a goodbye. */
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
        nodes().forEach(this::relink);
    }

    private void relink(Node node) {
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

    /** Every link is taken to carry traffic. */
    private void cut(Radio one, Radio other) {
        one.disconnect(other);
        mesh.at(mesh.now().plus(PROBING), () -> {
            probe(one, other);
            probe(other, one);
        });
    }

    private static void probe(Radio from, Radio to) {
        if (from.node().parameters().timing() == Timing.ADAPTIVE
                && !from.listeners().containsKey(to)) {
            from.node()
                    .handle(new Input.LinkBroken(from.local().id(), to.local().address()));
        }
    }

    /** The nodes that a packet visits, until it arrives, is lost or has come round in a circle. */
    public List<Node> follow(Node from, Node to) {
        Set<Node> way = new LinkedHashSet<>();
        Optional<Node> at = Optional.of(from);
        while (at.isPresent() && way.add(at.get())) {
            Node node = at.get();
            at = Optional.ofNullable(node.routes().get(Prefix.host(to.address())))
                    .flatMap(route -> node.radios().get(route.via().index()).listeners().keySet().stream()
                            .filter(other -> other.local().address().equals(route.nextHop()))
                            .findFirst())
                    .map(Radio::node);
        }
        return List.copyOf(way);
    }
}
