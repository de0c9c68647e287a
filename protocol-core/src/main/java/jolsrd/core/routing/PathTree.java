package jolsrd.core.routing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import jolsrd.core.Cost;
import jolsrd.core.Hop;
import jolsrd.message.Address;
import org.jspecify.annotations.Nullable;

/**
 * Shortest paths from this node, kept up to date by repairing only the part that a change touches.
 *
 * <p>When a link in the tree gets worse, the subtree behind it is cut off. Each vertex that was cut off, or that a
 * better link leads to, takes the best offer of its start and its incoming links, and Dijkstra's algorithm spreads the
 * result. A path is given up only for a better one, so equal paths do not take turns.
 */
final class PathTree {
    private static final class Vertex {
        private final Address address;
        private final List<Arc> out = new ArrayList<>(0);
        private final List<Arc> in = new ArrayList<>(0);
        private @Nullable Reach reach;
        private @Nullable Arc parent;

        Vertex(Address address) {
            this.address = address;
        }
    }

    private static final class Arc {
        private final Vertex from;
        private final Vertex to;
        private Cost weight = Cost.INFINITE;

        Arc(Vertex from, Vertex to) {
            this.from = from;
            this.to = to;
        }
    }

    private record Offer(Vertex vertex, Reach reach) implements Comparable<Offer> {
        @Override
        public int compareTo(Offer other) {
            return reach.weight().compareTo(other.reach.weight());
        }
    }

    private final Map<Address, Vertex> vertices = new HashMap<>();
    private Map<Address, Reach> starts = Map.of();
    private Set<Vertex> unsettled = new LinkedHashSet<>();

    @Nullable
    Reach reach(Address address) {
        Vertex vertex = vertices.get(address);
        return vertex == null ? null : vertex.reach;
    }

    /** From the start that the path begins with. */
    List<Hop> branchTo(Address address) {
        List<Hop> hops = new ArrayList<>();
        for (Vertex at = vertices.get(address);
                at != null && at.reach != null;
                at = at.parent == null ? null : at.parent.from) {
            hops.add(0, new Hop(at.address, at.reach.weight()));
        }
        return hops;
    }

    void setStarts(Map<Address, Reach> next) {
        for (Map<Address, Reach> either : List.of(starts, next)) {
            for (Address address : either.keySet()) {
                if (!Objects.equals(starts.get(address), next.get(address))) {
                    cutOff(vertex(address));
                }
            }
        }
        starts = next;
    }

    /** An infinite weight removes the link. */
    void setLink(Address from, Address to, Cost weight) {
        Arc arc = find(from, to);
        if (weight.equals(arc == null ? Cost.INFINITE : arc.weight)) {
            return;
        }
        if (arc == null) {
            arc = new Arc(vertex(from), vertex(to));
            arc.from.out.add(arc);
            arc.to.in.add(arc);
        }
        if (arc.equals(arc.to.parent) && arc.weight.isBelow(weight)) {
            cutOff(arc.to);
        }
        arc.weight = weight;
        unsettled.add(arc.to);
        if (!weight.isFinite()) {
            arc.from.out.remove(arc);
            arc.to.in.remove(arc);
            unsettled.add(arc.from); // it may have no link left
        }
    }

    /** Tells of each node whose path may have changed since the last call. */
    void update(Consumer<Address> changed) {
        if (unsettled.isEmpty()) {
            return;
        }
        Queue<Offer> queue = new PriorityQueue<>();
        for (Vertex vertex : unsettled) {
            offer(vertex, starts.get(vertex.address), null, queue);
            vertex.in.forEach(arc -> relax(arc, queue));
            changed.accept(vertex.address);
            if (vertex.reach == null && vertex.in.isEmpty() && vertex.out.isEmpty()) {
                vertices.remove(vertex.address);
            }
        }
        unsettled = new LinkedHashSet<>(); // clearing would take as long as the set was ever large
        for (Offer best = queue.poll(); best != null; best = queue.poll()) {
            if (best.reach().equals(best.vertex().reach)) {
                changed.accept(best.vertex().address);
                best.vertex().out.forEach(arc -> relax(arc, queue));
            }
        }
    }

    private static void relax(Arc arc, Queue<Offer> queue) {
        if (arc.from.reach != null) {
            offer(arc.to, arc.from.reach.further(arc.weight), arc, queue);
        }
    }

    private static void offer(Vertex vertex, @Nullable Reach reach, @Nullable Arc parent, Queue<Offer> queue) {
        if (reach != null && reach.weight().isBelow(vertex.reach == null ? Cost.INFINITE : vertex.reach.weight())) {
            vertex.reach = reach;
            vertex.parent = parent;
            queue.add(new Offer(vertex, reach));
        }
    }

    private void cutOff(Vertex root) {
        Deque<Vertex> subtree = new ArrayDeque<>(List.of(root));
        for (Vertex vertex = subtree.poll(); vertex != null; vertex = subtree.poll()) {
            vertex.reach = null;
            vertex.parent = null;
            unsettled.add(vertex);
            for (Arc arc : vertex.out) {
                if (arc.equals(arc.to.parent)) {
                    subtree.add(arc.to);
                }
            }
        }
    }

    private Vertex vertex(Address address) {
        return vertices.computeIfAbsent(address, Vertex::new);
    }

    private @Nullable Arc find(Address from, Address to) {
        Vertex vertex = vertices.get(from);
        for (Arc arc : vertex == null ? List.<Arc>of() : vertex.out) {
            if (arc.to.address.equals(to)) {
                return arc;
            }
        }
        return null;
    }
}
