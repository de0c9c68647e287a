package jolsrd.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives graphs to the page's layout, in a browser that has the page open, and judges the places that come back. */
final class LayoutChecks {
    private static final String LAY_OUT = """
            const [links, isNewMesh, done] = arguments;
            import('./layout.js').then(({Layout}) => {
              window.tested = isNewMesh ? new Layout(() => window.onMoved()) : window.tested;
              window.onMoved = () => tested.isSettled() &&
                  done(Object.fromEntries([...tested.nodes].map(([id, node]) => [id, [node.x, node.y]])));
              tested.update({
                nodes: [...new Set(links.flat())].sort().map((id) => ({id, properties: {}})),
                links: links.map(([source, target]) => ({source, target, properties: {}})),
              });
              onMoved();
            });
            """;

    private record Link(int one, int other) {}

    private final Browser browser;

    /** The nodes' ids are shuffled, so that their order tells the layout nothing. */
    private final List<String> ids =
            new ArrayList<>(IntStream.range(0, 400).mapToObj(n -> "n" + n).toList());

    private LayoutChecks(Browser browser) {
        this.browser = browser;
        Collections.shuffle(ids, new Random(1));
    }

    static void run(Browser browser) {
        LayoutChecks checks = new LayoutChecks(browser);
        checks.planarMeshesHaveNoCrossings();
        checks.nodesStayUnlessMovingThemUntanglesTheMesh();
    }

    private void planarMeshesHaveNoCrossings() {
        List<Link> tree =
                IntStream.range(1, 40).mapToObj(n -> new Link(n, (n - 1) / 3)).toList();
        List<Link> inPieces = List.of(new Link(0, 1), new Link(2, 3), new Link(4, 5));
        // The larger grid is beyond the size at which the layout changes its method.
        for (List<Link> links : List.of(ring(40), grid(6), grid(20), tree, inPieces)) {
            assertThat(crossings(links, layOut(links, true))).isZero();
        }
    }

    private void nodesStayUnlessMovingThemUntanglesTheMesh() {
        Map<String, Point2D> line = layOut(line(12), true);
        Map<String, Point2D> ring = layOut(ring(12), false);
        assertThat(ring).isNotEqualTo(line);
        assertThat(ring.get(ids.get(0)).distance(ring.get(ids.get(11))))
                .isLessThan(1.5 * ring.get(ids.get(0)).distance(ring.get(ids.get(1))));

        assertThat(layOut(line(12), false)).isEqualTo(ring);
        assertThat(layOut(ring(12), false)).isEqualTo(ring);
        List<Link> withLeaf = with(ring(12), new Link(3, 12));
        Map<String, Point2D> grown = layOut(withLeaf, false);
        assertThat(grown).hasSize(13).containsAllEntriesOf(ring);
        assertThat(crossings(withLeaf, grown)).isZero();
    }

    private static List<Link> with(List<Link> links, Link more) {
        return Stream.concat(links.stream(), Stream.of(more)).toList();
    }

    private static List<Link> line(int nodes) {
        return IntStream.range(1, nodes).mapToObj(n -> new Link(n - 1, n)).toList();
    }

    private static List<Link> ring(int nodes) {
        return with(line(nodes), new Link(nodes - 1, 0));
    }

    private static List<Link> grid(int side) {
        return Stream.concat(
                        line(side * side).stream().filter(link -> link.other() % side != 0),
                        IntStream.range(side, side * side).mapToObj(n -> new Link(n - side, n)))
                .toList();
    }

    @SuppressWarnings("unchecked")
    private Map<String, Point2D> layOut(List<Link> links, boolean isNewMesh) {
        List<List<String>> ends = links.stream()
                .map(link -> List.of(ids.get(link.one()), ids.get(link.other())))
                .toList();
        Map<String, Point2D> places = new HashMap<>();
        ((Map<String, List<Number>>) browser.driver.executeAsyncScript(LAY_OUT, ends, isNewMesh))
                .forEach((id, place) ->
                        places.put(id, new Point2D.Double(rounded(place.get(0)), rounded(place.get(1)))));
        return places;
    }

    private static double rounded(Number pixels) {
        return Math.round(100 * pixels.doubleValue()) / 100.0;
    }

    /** Links that touch or lie on each other count too, unless they share a node. */
    private long crossings(List<Link> links, Map<String, Point2D> places) {
        Map<Link, Line2D> lines = new HashMap<>();
        links.forEach(link ->
                lines.put(link, new Line2D.Double(places.get(ids.get(link.one())), places.get(ids.get(link.other())))));
        return links.stream()
                        .flatMap(link -> links.stream()
                                .filter(other -> lines.get(link).intersectsLine(lines.get(other)))
                                .filter(other -> Collections.disjoint(
                                        List.of(link.one(), link.other()), List.of(other.one(), other.other()))))
                        .count()
                / 2;
    }
}
