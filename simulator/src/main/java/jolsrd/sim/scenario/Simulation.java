package jolsrd.sim.scenario;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.core.Input;
import jolsrd.core.Route;
import jolsrd.core.RouterState;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Prefix;
import jolsrd.sim.ChannelModel;
import jolsrd.sim.Mesh;
import jolsrd.sim.Node;
import jolsrd.sim.Propagation;
import jolsrd.sim.wifi.Channel;
import jolsrd.sim.wifi.Fading;

/** One run of a {@link Topology}. Nodes are identified by their index in the topology's list of nodes. */
public final class Simulation {
    /** A link is usable if at least this share of packets arrives in each direction. olsrd has the same threshold. */
    public static final double USABLE = 0.1;

    /**
     * Counts the ordered pairs of nodes by what happens to a packet that follows the routing tables between them.
     *
     * @param connected the pairs that usable links connect
     * @param routed the connected pairs whose packet arrives
     * @param looping the pairs, connected or not, whose packet loops
     * @param meanHops the mean length of the routed pairs' paths
     */
    public record Pairs(long connected, long routed, long looping, double meanHops) {}

    private static final int LOST = -1;
    private static final int LOOP = -2;

    private final Topology topology;
    private final ChannelModel model;
    private final Mesh mesh;
    private final List<Topology.Edge> internetLinks = new ArrayList<>();
    private final Traffic traffic = new Traffic();
    private final Map<Address, Integer> nodeIndexes = new HashMap<>();

    /** Creates a simulation that runs over separate links. */
    public Simulation(Topology topology, Family family, long seed) {
        this(topology, family, seed, ChannelModel.LINKS);
    }

    public Simulation(Topology topology, Family family, long seed, ChannelModel model) {
        this.model = model;
        this.topology = topology;
        mesh = new Mesh(family, seed);
        mesh.tap(traffic);
        for (Topology.Station station : topology.nodes()) {
            Node node = mesh.add(station.parameters());
            nodeIndexes.put(node.address(), nodeIndexes.size());
            node.sense(new Input.BatteryRead(station.battery()));
            station.place().ifPresent(place -> node.sense(place.reading()));
            if (station.uplink()) {
                node.goOnline();
            }
        }
        for (Topology.Edge link : topology.links()) {
            node(link.source()).radio().reach(node(link.target()).radio(), link.forth());
            node(link.target()).radio().reach(node(link.source()).radio(), link.back());
        }
        if (model == ChannelModel.SHARED) {
            shareChannel(seed);
        }
        mesh.nodes().forEach(node -> node.senseCapacities(1));
        for (Node caller : mesh.internet().joinIslands(mesh.nodes())) {
            Node first =
                    mesh.nodes().stream().filter(Node::isOnline).findFirst().orElseThrow();
            internetLinks.add(new Topology.Edge(
                    indexOf(caller.address()), indexOf(first.address()), Propagation.CLEAN, Propagation.CLEAN));
        }
    }

    /**
     * Puts all nodes on one shared channel. Each link gets the signal strength at which an idle channel would deliver
     * the same share of packets as the link does.
     */
    private void shareChannel(long seed) {
        Channel channel = new Channel(mesh, new SplittableRandom(seed).split().split());
        mesh.nodes().forEach(channel::join);
        for (Node node : mesh.nodes()) {
            node.radio()
                    .listeners()
                    .forEach((listener, propagation) -> channel.setMeanSnr(
                            node, listener.node(), Fading.meanSnrDelivering(propagation.delivery())));
        }
    }

    public ChannelModel model() {
        return model;
    }

    public Mesh mesh() {
        return mesh;
    }

    public void run(Duration span) {
        mesh.run(span);
    }

    public Traffic traffic() {
        return traffic;
    }

    public List<Integer> relaysOf(int node) {
        return node(node).state().neighbors().stream()
                .filter(RouterState.NeighborEntry::mpr)
                .map(each -> indexOf(each.address()))
                .toList();
    }

    public OptionalInt nextHop(int from, int to) {
        Route route = node(from).routes().get(Prefix.host(node(to).address()));
        return route == null ? OptionalInt.empty() : OptionalInt.of(indexOf(route.nextHop()));
    }

    /** Follows the routes between all ordered pairs of nodes, and counts the outcomes. */
    public Pairs pairs() {
        List<Topology.Edge> links =
                Stream.concat(topology.links().stream(), internetLinks.stream()).toList();
        int[] parts = new Topology(topology.nodes(), links).connectedComponents();
        long connected = 0;
        long routed = 0;
        long looping = 0;
        long hops = 0;
        for (int to = 0; to < parts.length; to++) {
            int[] next = nextHopsTo(to);
            for (int from = 0; from < parts.length; from++) {
                int length = countHops(from, to, next);
                looping += length == LOOP ? 1 : 0;
                if (from != to && parts[from] == parts[to]) {
                    connected++;
                    routed += length > 0 ? 1 : 0;
                    hops += Math.max(length, 0);
                }
            }
        }
        return new Pairs(connected, routed, looping, routed == 0 ? 0 : (double) hops / routed);
    }

    private int[] nextHopsTo(int to) {
        return IntStream.range(0, nodeIndexes.size())
                .map(from -> nextHop(from, to).orElse(LOST))
                .toArray();
    }

    private static int countHops(int from, int to, int[] next) {
        int hops = 0;
        for (int at = from; at != to; at = next[at]) {
            if (next[at] == LOST || ++hops > next.length) {
                return next[at] == LOST ? LOST : LOOP;
            }
        }
        return hops;
    }

    private Node node(int index) {
        return mesh.nodes().get(index);
    }

    private int indexOf(Address address) {
        return requireNonNull(nodeIndexes.get(address));
    }
}
