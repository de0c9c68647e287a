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
    private static final double SHARE_PER_MINUTE = 0.01;

    private final Mesh mesh;
    private final Random random;
    private final List<Topology.Edge> intactLinks;
    private final Deque<Topology.Edge> cutLinks = new ArrayDeque<>();
    private final double changesPerMinute;

    LinkChurn(Mesh mesh, List<Topology.Edge> links, long seed) {
        this.mesh = mesh;
        this.random = new Random(seed);
        this.intactLinks = new ArrayList<>(links);
        this.changesPerMinute = SHARE_PER_MINUTE * links.size();
    }

    void changeLinkAndScheduleNext() {
        if (cutLinks.size() > changesPerMinute / 2) {
            intactLinks.add(cutLinks.element());
            connect(mesh, cutLinks.remove());
        } else if (!intactLinks.isEmpty()) {
            Topology.Edge link = intactLinks.remove(random.nextInt(intactLinks.size()));
            radio(mesh, link.source()).disconnect(radio(mesh, link.target()));
            cutLinks.add(link);
        }
        mesh.at(
                mesh.now().plus(Duration.ofMillis(Math.round(60_000 / Math.max(0.01, changesPerMinute)))),
                this::changeLinkAndScheduleNext);
    }

    static void connect(Mesh mesh, Topology.Edge link) {
        radio(mesh, link.source()).reach(radio(mesh, link.target()), link.forth());
        radio(mesh, link.target()).reach(radio(mesh, link.source()), link.back());
    }

    private static Radio radio(Mesh mesh, int node) {
        return mesh.nodes().get(node).radio();
    }
}
