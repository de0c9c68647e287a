package jolsrd.benchmark;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Hello;
import jolsrd.message.LinkCode;
import jolsrd.message.LinkType;
import jolsrd.message.LqHello;
import jolsrd.message.LqTc;
import jolsrd.message.Message;
import jolsrd.message.NeighborType;
import jolsrd.message.Packet;
import jolsrd.message.QualityWord;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import jolsrd.message.Vtime;
import jolsrd.message.Willingness;

/** The messages of a whole mesh in olsrd's dialect, as node 0 relays them to the daemon that is its neighbor. */
final class ScriptedMesh {
    static final Address DAEMON = Address.parse("10.255.0.1");

    private static final Vtime VALIDITY = Vtime.atLeast(Duration.ofSeconds(288));
    private static final QualityWord PERFECT = qualityWord(255);

    private final Graph graph;
    private final Random random = new Random(1);
    private final List<Map<Address, QualityWord>> links = new ArrayList<>();
    private final Map<Address, SequenceNumber> messageSequences = new HashMap<>();
    private final int[] ansns;
    private SequenceNumber packetSequence = new SequenceNumber(1000);

    ScriptedMesh(Graph graph) {
        this.graph = graph;
        this.ansns = new int[graph.nodes()];
        IntStream.range(0, graph.nodes()).forEach(node -> links.add(new TreeMap<>()));
        graph.edges().forEach(this::changeQuality);
        links.get(0).put(DAEMON, PERFECT);
    }

    private static QualityWord qualityWord(int quality) {
        return new QualityWord(quality << 24 | quality << 16);
    }

    private void changeQuality(Graph.Edge edge) {
        QualityWord word = qualityWord(random.nextInt(128, 256));
        links.get(edge.one()).put(Graph.address(edge.other()), word);
        links.get(edge.other()).put(Graph.address(edge.one()), word);
        ansns[edge.one()]++;
        ansns[edge.other()]++;
    }

    /** One link in a hundred changes its quality, and every node sends its TC. */
    List<Packet> nextTcRound() {
        random.ints(graph.edges().size() / 100, 0, graph.edges().size())
                .forEach(edge -> changeQuality(graph.edges().get(edge)));
        return Packet.pack(
                IntStream.range(0, graph.nodes())
                        .boxed()
                        .flatMap(node -> tc(node).stream())
                        .toList(),
                1472,
                packetSequence);
    }

    Packet hello() {
        Hello.Block block = new Hello.Block(new LinkCode(LinkType.SYMMETRIC, NeighborType.SYMMETRIC), List.of(DAEMON));
        LqHello hello = new LqHello(
                new Hello(Vtime.atLeast(Duration.ofSeconds(2)), Willingness.DEFAULT, List.of(block)), List.of(PERFECT));
        return new Packet(
                packetSequence,
                List.of(new Message(VALIDITY, Graph.address(0), 1, 0, nextMessageSequence(Graph.address(0)), hello)));
    }

    /**
     * Links a new node to a random node that has few links. Returns a packet with both nodes' TCs, each twice, which
     * olsrd needs.
     */
    Packet addNode(Address newcomer) {
        int host = IntStream.generate(() -> random.nextInt(graph.nodes()))
                .filter(node -> links.get(node).size() < 20)
                .findFirst()
                .orElseThrow();
        links.get(host).put(newcomer, PERFECT);
        ansns[host]++;
        List<Message> messages = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            messages.addAll(tc(newcomer, 1, Map.of(Graph.address(host), PERFECT)));
            messages.addAll(tc(host));
        }
        return new Packet(packetSequence, messages);
    }

    /** Gives a packet its number, in the order of sending. */
    Packet withNextSequenceNumber(Packet unnumbered) {
        packetSequence = packetSequence.next();
        return new Packet(packetSequence, unnumbered.messages());
    }

    private List<Message> tc(int node) {
        return tc(Graph.address(node), ansns[node], links.get(node));
    }

    private List<Message> tc(Address originator, int ansn, Map<Address, QualityWord> neighbors) {
        LqTc whole = new LqTc(
                new Tc(new SequenceNumber(ansn), LqTc.WHOLE, List.copyOf(neighbors.keySet())),
                List.copyOf(neighbors.values()));
        return whole.split(Family.IPV4, 1200).stream()
                .map(part -> new Message(VALIDITY, originator, 250, 5, nextMessageSequence(originator), part))
                .toList();
    }

    private SequenceNumber nextMessageSequence(Address originator) {
        return messageSequences.merge(originator, new SequenceNumber(1), (last, first) -> last.next());
    }
}
