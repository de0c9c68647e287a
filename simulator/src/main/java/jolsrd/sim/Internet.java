package jolsrd.sim;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import jolsrd.message.Address;
import jolsrd.message.Bytes;
import jolsrd.message.Card;
import jolsrd.message.Endpoint;

/**
 * Simulates Internet links. The tunnel interfaces of two nodes are connected for as long as each node asks for a tunnel
 * to the other, as with WireGuard when both ends are behind NAT.
 */
public final class Internet {
    private final Map<Card, Node> cardOwners = new HashMap<>();
    private final Map<Node, List<Card>> wantedTunnels = new HashMap<>();
    private Propagation propagation = Propagation.CLEAN;
    private BiPredicate<Node, Node> canOpenTunnel = (one, other) -> true;
    private final Set<Set<Node>> permanentTunnels = new HashSet<>();
    private int cardsIssued;

    /** Sets the loss, delay and rate of the tunnels that open from now on, and between which nodes they can open. */
    public void carry(Propagation bothWays, BiPredicate<Node, Node> between) {
        propagation = bothWays;
        canOpenTunnel = between;
    }

    /** Connects two nodes as first contact does. The tunnel stays open even if neither router asks for it. */
    public void join(Node one, Node other) {
        permanentTunnels.add(Set.of(one, other));
        one.tunnel().orElseThrow().connect(other.tunnel().orElseThrow(), propagation);
    }

    /**
     * Connects the parts of the mesh that have no usable link to each other. IA messages cannot cross between such
     * parts, so one online node of each part is joined to the first online node, as if it named that node in its
     * {@code uplink.peers}. Returns the nodes that were joined to the first.
     */
    public List<Node> joinIslands(List<Node> nodes) {
        List<Node> online = nodes.stream().filter(Node::isOnline).toList();
        List<Node> joined = new ArrayList<>();
        Set<Node> reached = new HashSet<>();
        for (Node node : online) {
            if (!reached.isEmpty() && !reached.contains(node)) {
                join(node, online.get(0));
                joined.add(node);
            }
            addReachableNodes(node, reached);
        }
        return joined;
    }

    private static void addReachableNodes(Node first, Set<Node> reached) {
        Deque<Node> open = new ArrayDeque<>(reached.add(first) ? List.of(first) : List.of());
        for (Node node = open.poll(); node != null; node = open.poll()) {
            for (Radio radio : node.radios()) {
                radio.listeners().keySet().stream()
                        .filter(radio::hasUsableLinkTo)
                        .map(Radio::node)
                        .filter(reached::add)
                        .forEach(open::add);
            }
        }
    }

    void disconnectNode(Node node) {
        permanentTunnels.removeIf(pair -> pair.contains(node));
        cardOwners.values().remove(node);
        Radio ours = node.tunnel().orElseThrow();
        List.copyOf(ours.listeners().keySet()).forEach(ours::disconnect);
    }

    Card issueCard(Node node) {
        Card card = new Card(
                Bytes.of(ByteBuffer.allocate(Card.KEY_BYTES)
                        .putInt(++cardsIssued)
                        .array()),
                node.address(),
                List.of(0),
                List.of(new Endpoint(Address.parse("192.0.2.1"), 1), new Endpoint(Address.parse("100.64.0.1"), 1)));
        cardOwners.values().remove(node);
        cardOwners.put(card, node);
        return card;
    }

    /** Records which tunnels a node wants, and opens and closes tunnels to match. Returns the peers of new tunnels. */
    List<Node> setWantedTunnels(Node node, List<Card> tunnels) {
        if (tunnels.equals(wantedTunnels.getOrDefault(node, List.of()))) {
            return List.of();
        }
        wantedTunnels.put(node, tunnels);
        Radio ours = node.tunnel().orElseThrow();
        List<Node> peers = tunnels.stream()
                .map(cardOwners::get)
                .filter(peer -> peer != null
                        && canOpenTunnel.test(node, peer)
                        && wantedTunnels.getOrDefault(peer, List.of()).stream()
                                .anyMatch(card -> node.equals(cardOwners.get(card))))
                .toList();
        List.copyOf(ours.listeners().keySet()).stream()
                .filter(other ->
                        !peers.contains(other.node()) && !permanentTunnels.contains(Set.of(node, other.node())))
                .forEach(ours::disconnect);
        List<Node> opened = peers.stream()
                .filter(peer -> !ours.listeners().containsKey(peer.tunnel().orElseThrow()))
                .toList();
        opened.forEach(peer -> ours.connect(peer.tunnel().orElseThrow(), propagation));
        return opened;
    }
}
