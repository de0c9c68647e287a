package jolsrd.daemon.show;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import jolsrd.daemon.report.Json;
import jolsrd.daemon.text.JsonValue;
import jolsrd.sim.Propagation;
import jolsrd.sim.Radio;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads paths from node 1 of simulated meshes, whose true losses are known. */
class PathViewTest {
    /** A link that delivers this share each way loses 28 % there and back, at a cost of 1.38. */
    private static final double LOSSY = 0.85;

    private static final Offset<Integer> ESTIMATION_ERROR = Offset.offset(14);

    private final SimulatedNodes mesh = new SimulatedNodes();

    private SimulatedNodes addNodes(int count, String settings) {
        IntStream.rangeClosed(1, count).forEach(n -> mesh.add("pi" + n, settings));
        return mesh;
    }

    private JsonValue pathTo(String target) throws InterruptedException {
        return JsonValue.parse("path", Json.of(mesh.read(View.PATH, target)));
    }

    private JsonValue pathTo(int node) throws InterruptedException {
        return pathTo(mesh.node(node).address().toString());
    }

    private static List<String> column(JsonValue path, String name) {
        return path.get("path").items().stream()
                .map(hop ->
                        String.valueOf(hop.find(name).map(JsonValue::content).orElse(null)))
                .toList();
    }

    private static int lossOf(JsonValue pathOrHop) {
        return Integer.parseInt(pathOrHop.get("loss_percent").text());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "dialect=olsrd-lq", "protocol=bic"})
    void aLossyHopFarAwayIsMarked(String settings) throws InterruptedException {
        addNodes(4, settings).connect(1, 1, 2, 3).connect(LOSSY, 3, 4).settle();

        JsonValue path = pathTo("pi4");
        assertThat(column(path, "worst")).containsExactly("false", "false", "true");
        assertThat(column(path, "loss_percent")).startsWith("0", "0");
        assertThat(lossOf(path.get("path").items().get(2)))
                .isCloseTo(28, ESTIMATION_ERROR)
                .isEqualTo(lossOf(path));
        assertThat(mesh.lines(View.PATH, "pi4")).contains("alternative: none");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "dialect=olsrd-lq"})
    void theAlternativeIsTheCheapestPathWithoutTheWorstHop(String settings) throws InterruptedException {
        addNodes(6, settings).connect(1, 1, 2, 4, 3).connect(LOSSY, 2, 3);
        mesh.connect(1, 1, 5, 6, 4).settle();

        assertThat(mesh.lines(View.PATH, "pi3"))
                .contains(
                        "alternative: #2 #4 #3",
                        "alternative cost: 3.00",
                        "alternative loss (%): 0",
                        "alternative names: pi2 pi4 pi3");
    }

    @Test
    void aCleanPathHasNoWorstHopAndNeedsNoAlternative() throws InterruptedException {
        addNodes(3, "").connect(1, 1, 2, 3).settle();

        assertThat(column(pathTo(3), "worst")).containsOnly("false");
        assertThat(mesh.lines(View.PATH, "pi3")).contains("loss (%): 0").noneMatch(line -> line.contains("altern"));
    }

    @Test
    void theLossesOfSeveralHopsMultiply() throws InterruptedException {
        addNodes(3, "").connect(0.6, 1, 2).connect(LOSSY, 2, 3).settle();

        JsonValue path = pathTo(3);
        List<JsonValue> hops = path.get("path").items();
        assertThat(column(path, "worst")).containsExactly("true", "false");
        assertThat(lossOf(hops.get(0))).isCloseTo(64, ESTIMATION_ERROR);
        assertThat(lossOf(path))
                .isCloseTo(100 - (100 - lossOf(hops.get(0))) * (100 - lossOf(hops.get(1))) / 100, Offset.offset(2));
    }

    @Test
    void anotherGatewayIsAnAlternative() throws InterruptedException {
        addNodes(2, "").add("near", "announce=0.0.0.0/0").add("far", "announce=0.0.0.0/0");
        mesh.connect(LOSSY, 1, 3).connect(1, 1, 2).connect(0.7, 2, 4).settle();

        assertThat(mesh.lines(View.PATH, "192.0.2.1")).contains("alternative names: pi2 far");
    }

    @Test
    void anotherInterfaceToTheSameNeighborIsAnAlternative() throws InterruptedException {
        addNodes(2, "").connect(LOSSY, 1, 2);
        Radio spare = mesh.node(1).addRadio();
        spare.connect(mesh.node(2).addRadio(), Propagation.delivering(0.5));
        mesh.settle();

        assertThat(mesh.lines(View.PATH, "pi2"))
                .contains(
                        "alternative: #2",
                        "alternative interface: " + spare.local().name());
    }

    @Test
    void aCostAddedToOurOwnLinkIsNoLoss() throws InterruptedException {
        mesh.add("pi1", "cost.interface.radio0=3")
                .add("pi2", "")
                .connect(1, 1, 2)
                .settle();

        assertThat(column(pathTo(2), "cost")).containsExactly("4.00");
        assertThat(lossOf(pathTo(2))).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"metric=hops", "metric=delay", "metric=widest"})
    void otherMetricsRevealTheLossOfTheFirstHopAlone(String settings) throws InterruptedException {
        addNodes(4, settings)
                .connect(LOSSY, 1, 2)
                .connect(1, 2, 3)
                .connect(1, 1, 4)
                .connect(0.6, 4, 2)
                .settle();

        JsonValue path = pathTo(3);
        assertThat(lossOf(path.get("path").items().get(0))).isCloseTo(28, ESTIMATION_ERROR);
        assertThat(column(path, "loss_percent")).endsWith("null");
        assertThat(mesh.lines(View.PATH, "pi3"))
                .contains("loss (%): -", "alternative: #4 #2 #3", "alternative loss (%): -");
    }

    @Test
    void noLossIsGivenForTheLinksOfAStandardNode() throws InterruptedException {
        String standard = "metric=hops timers=fixed";
        addNodes(3, "").add("", standard).add("", "").add("", standard);
        mesh.connect(LOSSY, 6, 1, 2, 3, 4, 5).settle();

        assertThat(column(pathTo(5), "loss_percent").stream().map("null"::equals))
                .containsExactly(false, false, true, true);
        assertThat(column(pathTo(6), "loss_percent")).containsExactly("null");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "dialect=olsrd-lq"})
    void thePriceOfAnInternetLinkIsNoLoss(String settings) throws InterruptedException {
        addNodes(9, "uplink.cost=3 " + settings).connect(1, 1, 2, 3, 4, 5, 6, 7, 8, 9);
        mesh.node(2).goOnline();
        mesh.node(9).goOnline();
        mesh.settle();

        assertThat(column(pathTo(9), "loss_percent")).containsExactly("0", "null");
    }

    @Test
    void erborKnowsNoLoss() throws InterruptedException {
        addNodes(4, "protocol=erbor").connect(LOSSY, 1, 2).connect(1, 2, 3, 4).settle();

        assertThat(column(pathTo(4), "loss_percent")).containsOnly("null");
        assertThat(pathTo(4).find("alternative")).isEmpty();
    }
}
