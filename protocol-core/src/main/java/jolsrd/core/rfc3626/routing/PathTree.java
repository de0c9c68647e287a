package jolsrd.core.rfc3626.routing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import jolsrd.core.Cost;
import jolsrd.core.Hop;
import jolsrd.message.Address;
import org.jspecify.annotations.Nullable;

/**
 * Shortest paths from this node, kept up to date by repairing only the part that a change affects.
 *
 * <p>A vertex may have an <i>initial path</i>, which is a path that is given to the tree rather than found over its
 * arcs. When a link in the tree gets worse, the subtree behind that link is cut off. Each vertex that was cut off takes
 * the best path among its initial path and its incoming links, each link that got better is offered to the vertex at
 * its end, and Dijkstra's algorithm continues from there. A path is replaced only by a better one, so routes do not
 * flap between equal paths.
 */
final class PathTree {
    private static final int INFINITE = Cost.INFINITE.units();

    /**
     * A node of the graph. Its incoming and outgoing arcs are linked directly to each other, because two list objects
     * would take more memory than the few arcs in them.
     */
    private static final class Vertex {
        private final Address address;
        private @Nullable Arc firstOut;
        private @Nullable Arc firstIn;
        private @Nullable PathSummary path;
        private @Nullable Arc parent;

        /** The units of the path's weight, which are read far more often than the path is. */
        private int units = INFINITE;

        private boolean isTouched;

        Vertex(Address address) {
            this.address = address;
        }
    }

    /** A vertex that has been touched since the last update, with the path that it had then. */
    private record Touched(Vertex vertex, @Nullable PathSummary before) {}

    private static final class Arc {
        private final Vertex from;
        private final Vertex to;
        private Cost weight = Cost.INFINITE;
        private @Nullable Arc nextOut;
        private @Nullable Arc nextIn;

        Arc(Vertex from, Vertex to) {
            this.from = from;
            this.to = to;
            nextOut = from.firstOut;
            nextIn = to.firstIn;
            from.firstOut = this;
            to.firstIn = this;
        }

        void unlink() {
            from.firstOut = equals(from.firstOut) ? nextOut : from.firstOut;
            for (Arc arc = from.firstOut; arc != null; arc = arc.nextOut) {
                arc.nextOut = equals(arc.nextOut) ? nextOut : arc.nextOut;
            }
            to.firstIn = equals(to.firstIn) ? nextIn : to.firstIn;
            for (Arc arc = to.firstIn; arc != null; arc = arc.nextIn) {
                arc.nextIn = equals(arc.nextIn) ? nextIn : arc.nextIn;
            }
        }
    }

    private record QueueEntry(Vertex vertex, int units) implements Comparable<QueueEntry> {
        @Override
        public int compareTo(QueueEntry other) {
            return Integer.compare(units, other.units);
        }
    }

    private final Map<Address, Vertex> vertices = new HashMap<>();
    private final List<Vertex> unsettled = new ArrayList<>();
    private final List<Arc> improved = new ArrayList<>();
    private final List<Touched> touched = new ArrayList<>();
    private Map<Address, PathSummary> initialPaths = Map.of();

    @Nullable
    PathSummary pathTo(Address address) {
        Vertex vertex = vertices.get(address);
        return vertex == null ? null : vertex.path;
    }

    /** Returns the hops of the path to a node, beginning with the vertex whose initial path the path extends. */
    List<Hop> hopsAlongPathTo(Address address) {
        List<Hop> hops = new ArrayList<>();
        for (Vertex at = vertices.get(address);
                at != null && at.path != null;
                at = at.parent == null ? null : at.parent.from) {
            hops.add(0, new Hop(at.address, at.path.weight()));
        }
        return hops;
    }

    void setInitialPaths(Map<Address, PathSummary> next) {
        for (Map<Address, PathSummary> either : List.of(initialPaths, next)) {
            for (Address address : either.keySet()) {
                if (!Objects.equals(initialPaths.get(address), next.get(address))) {
                    initialPathChanged(vertex(address), next.get(address));
                }
            }
        }
        initialPaths = next;
    }

    /**
     * Handles a change in a vertex's initial path. The subtree behind the vertex is cut off, unless the new initial
     * path improves the vertex's path, or the vertex already has a better path over an arc.
     */
    private void initialPathChanged(Vertex vertex, @Nullable PathSummary initialPath) {
        int offered = initialPath == null ? INFINITE : initialPath.weight().units();
        if (offered < vertex.units) {
            touch(vertex);
            unsettled.add(vertex);
        } else if (vertex.parent == null || offered == vertex.units) {
            detachSubtree(vertex);
        }
    }

    /** Sets the weight of a link. An infinite weight removes the link. */
    void setLink(Address from, Address to, Cost weight) {
        Arc arc = find(from, to);
        if (weight.equals(arc == null ? Cost.INFINITE : arc.weight)) {
            return;
        }
        if (arc == null) {
            arc = new Arc(vertex(from), vertex(to));
        }
        if (weight.isBelow(arc.weight)) {
            improved.add(arc);
        } else if (arc.equals(arc.to.parent) && arc.weight.isBelow(weight)) {
            detachSubtree(arc.to);
        }
        arc.weight = weight;
        if (!weight.isFinite()) {
            arc.unlink();
            // Either vertex may have no link left, and is then removed by the next update.
            touch(arc.from);
            touch(arc.to);
        }
    }

    /** Repairs the tree, and reports each node whose path has changed since the last call. */
    void update(Consumer<Address> changed) {
        if (touched.isEmpty() && improved.isEmpty()) {
            return;
        }
        repair();
        for (Touched each : touched) {
            Vertex vertex = each.vertex();
            vertex.isTouched = false;
            if (vertex.path == null && vertex.firstIn == null && vertex.firstOut == null) {
                vertices.remove(vertex.address);
            }
            if (!Objects.equals(vertex.path, each.before())) {
                changed.accept(vertex.address);
            }
        }
        touched.clear();
    }

    private void repair() {
        Queue<QueueEntry> queue = new PriorityQueue<>();
        for (Vertex vertex : unsettled) {
            PathSummary initialPath = initialPaths.get(vertex.address);
            if (initialPath != null && initialPath.weight().units() < vertex.units) {
                adopt(vertex, initialPath, null, queue);
            }
            for (Arc arc = vertex.firstIn; arc != null; arc = arc.nextIn) {
                relax(arc, queue);
            }
        }
        unsettled.clear();
        for (Arc arc : improved) {
            relax(arc, queue);
        }
        improved.clear();
        for (QueueEntry best = queue.poll(); best != null; best = queue.poll()) {
            if (best.units() == best.vertex().units) {
                for (Arc arc = best.vertex().firstOut; arc != null; arc = arc.nextOut) {
                    relax(arc, queue);
                }
            }
        }
    }

    private void relax(Arc arc, Queue<QueueEntry> queue) {
        if (arc.from.path != null && (long) arc.from.units + arc.weight.units() < arc.to.units) {
            adopt(arc.to, arc.from.path.extendedBy(arc.weight), arc, queue);
        }
    }

    private void adopt(Vertex vertex, PathSummary path, @Nullable Arc parent, Queue<QueueEntry> queue) {
        setPath(vertex, path, parent);
        queue.add(new QueueEntry(vertex, vertex.units));
    }

    private void detachSubtree(Vertex root) {
        int next = unsettled.size();
        unsettled.add(root);
        for (; next < unsettled.size(); next++) {
            Vertex vertex = unsettled.get(next);
            setPath(vertex, null, null);
            for (Arc arc = vertex.firstOut; arc != null; arc = arc.nextOut) {
                if (arc.equals(arc.to.parent)) {
                    unsettled.add(arc.to);
                }
            }
        }
    }

    private void setPath(Vertex vertex, @Nullable PathSummary path, @Nullable Arc parent) {
        touch(vertex);
        vertex.path = path;
        vertex.parent = parent;
        vertex.units = path == null ? INFINITE : path.weight().units();
    }

    private void touch(Vertex vertex) {
        if (!vertex.isTouched) {
            vertex.isTouched = true;
            touched.add(new Touched(vertex, vertex.path));
        }
    }

    private Vertex vertex(Address address) {
        return vertices.computeIfAbsent(address, Vertex::new);
    }

    /**
     * Finds an arc by walking the source's outgoing and the target's incoming arcs in step. The search ends with the
     * shorter list, so it stays fast when one end has many arcs.
     */
    private @Nullable Arc find(Address from, Address to) {
        Vertex source = vertices.get(from);
        Vertex target = source == null ? null : vertices.get(to);
        if (source == null || target == null) {
            return null;
        }
        for (Arc out = source.firstOut, in = target.firstIn;
                out != null && in != null;
                out = out.nextOut, in = in.nextIn) {
            if (out.to.equals(target)) {
                return out;
            } else if (in.from.equals(source)) {
                return in;
            }
        }
        return null;
    }
}
