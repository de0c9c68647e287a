package jolsrd.daemon.simulate;

import java.util.Locale;
import jolsrd.core.Limit;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Protocol;
import jolsrd.daemon.error.OperatorError;
import jolsrd.sim.field.Setup;
import jolsrd.sim.scenario.Topology;

/**
 * The least heap that a simulated mesh needs once it has formed. The estimate errs on the low side, so that no run that
 * would fit is refused. {@link HeapReserve} stops a run that turns out not to fit.
 */
public record MemoryNeed(double bytes) {
    /** The bytes that a router holds for each other node, each link in its topology, and each link of a neighbor. */
    private static final int BYTES_PER_NODE = 900;

    private static final int BYTES_PER_LINK = 60;
    private static final int BYTES_PER_TWO_HOP_LINK = 60;

    /** Unless it runs OLSR with all links advertised, a router holds at most about one route for a distant node. */
    private static final int BYTES_PER_ROUTE = 100;

    /** The bytes kept for the results of a finished run. */
    private static final int BYTES_PER_OUTCOME = 500;

    /** Estimates the need for a map. Each router learns only the part of the map that it is connected to. */
    public static MemoryNeed of(Topology topology) {
        int[] degrees = new int[topology.nodes().size()];
        topology.links().forEach(link -> {
            degrees[link.source()]++;
            degrees[link.target()]++;
        });
        int[] parts = topology.connectedComponents();
        double[] nodes = new double[parts.length];
        double[] links = new double[parts.length];
        for (int node = 0; node < parts.length; node++) {
            nodes[parts[node]]++;
            links[parts[node]] += degrees[node];
        }
        double bytes = 0;
        for (int node = 0; node < parts.length; node++) {
            bytes += ofRouter(
                    topology.nodes().get(node).parameters(),
                    nodes[parts[node]],
                    links[parts[node]],
                    Math.pow(degrees[node], 2));
        }
        return new MemoryNeed(bytes);
    }

    static MemoryNeed of(Setup setup) {
        // inRange is the probability that two random points in a square are within range of each other.
        double range = Math.min(1, setup.range() / setup.side());
        double inRange = Math.PI * Math.pow(range, 2) - 8 * Math.pow(range, 3) / 3 + Math.pow(range, 4) / 2;
        double degree = inRange * (setup.nodes() - 1);
        // Below about five neighbors a random field falls into small pieces.
        double connected = degree < 5 ? degree + 1 : setup.nodes();
        return new MemoryNeed(
                setup.nodes() * ofRouter(setup.parameters(), connected, connected * degree, degree * degree));
    }

    static MemoryNeed ofOutcomes(int runs) {
        return new MemoryNeed((double) runs * BYTES_PER_OUTCOME);
    }

    /** Estimates one router's bytes. The numbers of links count each direction separately. */
    private static double ofRouter(Parameters parameters, double nodes, double links, double twoHopLinks) {
        double neighborhood = parameters.protocol() == Protocol.ERBOR
                ? 0
                : BYTES_PER_TWO_HOP_LINK * Math.min(twoHopLinks, Limit.TWO_HOP.most());
        boolean knowsAllLinks = parameters.protocol() == Protocol.OLSR && parameters.advertisesAll();
        return knowsAllLinks
                ? neighborhood + BYTES_PER_NODE * nodes + BYTES_PER_LINK * Math.min(links, Limit.TOPOLOGY.most())
                : neighborhood + BYTES_PER_ROUTE * nodes;
    }

    /** Throws if the heap is too small. {@code what} names what needs the memory, and begins the error message. */
    public void requireFitsInHeap(String what) {
        if (bytes > heapBytes()) {
            throw new OperatorError(String.format(
                    Locale.ROOT, "%s would take at least %.1f GB of memory, and %s", what, bytes / 1e9, limitAdvice()));
        }
    }

    /** How many such runs may go at once. Each is allowed three times its estimate. */
    int maxParallelRuns() {
        return (int) Math.max(1, heapBytes() / (3 * bytes));
    }

    static String limitAdvice() {
        return String.format(
                Locale.ROOT,
                "the limit is %.1f GB; use fewer nodes or links, or raise the limit with JOLSRD_JAVA_OPTS=-XmxSIZE",
                heapBytes() / 1e9);
    }

    static long heapBytes() {
        return Runtime.getRuntime().maxMemory();
    }
}
