package jolsrd.benchmark;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import jolsrd.sim.Mesh;
import jolsrd.sim.Radio;
import jolsrd.sim.scenario.Topology;

/** Changes 1 % of a simulated mesh's links each minute. A change is a silent cut, or its repair a minute later. */
final class LinkChurn {
    private static final double SHARE_A_MINUTE = 0.01;

    private final Mesh mesh;
    private final Random random;
    private final List<Topology.Edge> whole;
    private final Deque<Topology.Edge> cut = new ArrayDeque<>();
    private final double changesAMinute;

    LinkChurn(Mesh mesh, List<Topology.Edge> links, long seed) {
        this.mesh = mesh;
        this.random = new Random(seed);
        this.whole = new ArrayList<>(links);
        this.changesAMinute = SHARE_A_MINUTE * links.size();
    }

    void changeFromNowOn() {
        if (cut.size() > changesAMinute / 2) {
            whole.add(cut.element());
            connect(mesh, cut.remove());
        } else if (!whole.isEmpty()) {
            Topology.Edge link = whole.remove(random.nextInt(whole.size()));
            radio(mesh, link.source()).disconnect(radio(mesh, link.target()));
            cut.add(link);
        }
        mesh.at(
                mesh.now().plus(Duration.ofMillis(Math.round(60_000 / Math.max(0.01, changesAMinute)))),
                this::changeFromNowOn);
    }

    static void connect(Mesh mesh, Topology.Edge link) {
        radio(mesh, link.source()).reach(radio(mesh, link.target()), link.forth());
        radio(mesh, link.target()).reach(radio(mesh, link.source()), link.back());
    }

    private static Radio radio(Mesh mesh, int node) {
        return mesh.nodes().get(node).radio();
    }
}
