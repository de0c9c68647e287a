package jolsrd.sim.field;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.core.Route;
import jolsrd.message.Address;
import jolsrd.message.Prefix;
import jolsrd.sim.Node;

/**
 * Checks whether the nodes' routes follow the widest paths. A path's width is the bit rate of its slowest link. The
 * widest paths are computed from the simulator's actual links, without using any of the routers' algorithms.
 */
public final class Widths {
    private final List<Node> nodes;
    private final Map<Address, Integer> nodeIndexes = new HashMap<>();
    private final int[][] linkKilobits;
    private final int[][] goodLinkKilobits;

    public Widths(List<Node> all) {
        this(all, 0);
    }

    /**
     * Computes the widest paths only from the links that deliver at least the share {@code minDelivery} of their
     * packets. The routes that are checked may still use any link.
     */
    Widths(List<Node> all, double minDelivery) {
        nodes = all.stream().filter(Node::isRunning).toList();
        nodes.forEach(node -> nodeIndexes.put(node.address(), nodeIndexes.size()));
        linkKilobits = kilobitsOfLinks(0);
        goodLinkKilobits = kilobitsOfLinks(minDelivery);
    }

    private int[][] kilobitsOfLinks(double minDelivery) {
        return nodes.stream()
                .map(from -> nodes.stream()
                        .map(to -> from.radio().listeners().get(to.radio()))
                        .mapToInt(propagation -> propagation == null || propagation.delivery() < minDelivery
                                ? 0
                                : (int) Math.ceil(propagation.bitsPerSecond() / 1000))
                        .toArray())
                .toArray(int[][]::new);
    }

    /**
     * Returns the share of the connected pairs of nodes whose route is narrower than the widest path. A pair whose
     * route does not reach the destination counts as narrower.
     */
    public double narrowShare() {
        int[][] best = Stream.of(goodLinkKilobits).map(int[]::clone).toArray(int[][]::new);
        for (int via = 0; via < best.length; via++) {
            for (int[] from : best) {
                for (int to = 0; to < best.length; to++) {
                    from[to] = Math.max(from[to], Math.min(from[via], best[via][to]));
                }
            }
        }
        return IntStream.range(0, best.length)
                .flatMap(from -> IntStream.range(0, best.length)
                        .filter(to -> to != from && best[from][to] > 0)
                        .map(to -> widthTaken(from, to) < best[from][to] ? 1 : 0))
                .average()
                .orElse(0);
    }

    /** Returns the width of the path that the routes give, in kilobits a second, or 0 if a packet is lost or loops. */
    public int widthTaken(int from, int to) {
        int width = Integer.MAX_VALUE;
        int at = from;
        for (int hops = 0; at != to; hops++) {
            Route route = nodes.get(at).routes().get(Prefix.host(nodes.get(to).address()));
            Integer next = route == null ? null : nodeIndexes.get(route.nextHop());
            if (next == null || hops == nodes.size()) {
                return 0;
            }
            width = Math.min(width, linkKilobits[at][next]);
            at = next;
        }
        return width;
    }
}
