package jolsrd.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import jolsrd.sim.field.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class ScenarioCommandTest {
    /** Two nodes in range, and a flow of 10 packets of 1000 bytes a second, each of which takes 4 ms and then 1 ms. */
    private static final String PAIR = """
            warm-up = 20
            duration = "10s"
            seeds = 2
            field = {nodes = 2, side = 100}
            flows = {count = 1, bytes = 1000}
            """;

    @TempDir
    Path directory;

    private Cli sim(String scenario, String... more) throws IOException {
        Path file = Files.writeString(directory.resolve("test.toml"), scenario);
        return Cli.run(Stream.concat(Stream.of("sim", "--scenario", file.toString()), Stream.of(more))
                .toArray(String[]::new));
    }

    private static double value(String csv, int row, String column) {
        List<String> lines = csv.lines().toList();
        return Double.parseDouble(
                lines.get(row).split(",", -1)[List.of(lines.get(0).split(",")).indexOf(column)]);
    }

    @Test
    void aSingleLinkGivesTheCalculatedThroughputAndDelay() throws IOException {
        String csv =
                sim(PAIR, "--csv", "--set", "flows.packets-a-second=10,500").out();

        assertThat(Stream.of("delivery_percent", "throughput_kbit", "hops", "stretch", "relays")
                        .map(column -> value(csv, 1, column)))
                .containsExactly(100.0, 80.0, 1.0, 1.0, 0.0);
        assertThat(value(csv, 1, "delay_ms")).isBetween(5.0, 5.02);
        // At twice what the link carries, half is lost, and the rest waits behind a queue of 50.
        assertThat(value(csv, 2, "delivery_percent")).isBetween(50.0, 52.0);
        assertThat(value(csv, 2, "delay_ms")).isBetween(195.0, 206.0);
    }

    @Test
    void flowsCompeteForTheSharedChannel() throws IOException {
        String room = """
                warm-up = 10
                duration = "2s"
                seeds = 1
                field = {nodes = 8, side = 20}
                flows = {count = [1, 8], bytes = 1000, packets-a-second = 1000}
                links.mbit = 54
                """;
        String separate = sim(room, "--csv").out();
        String shared = sim(room, "--csv", "--channel", "shared").out();

        assertThat(value(separate, 2, "delivery_percent")).isEqualTo(100);
        assertThat(value(shared, 1, "delivery_percent")).isEqualTo(100);
        // The eight flows offer 64 Mbit/s. With backoff and acknowledgements, 802.11g carries less than half of that.
        assertThat(value(shared, 2, "throughput_kbit")).isBetween(15_000.0, 32_000.0);
        assertThat(sim(PAIR, "--channel", "shared").out()).contains("802.11g channel");
    }

    @Test
    void internetLinksAreShortcutsBesideTheSharedChannel() throws IOException {
        String field = """
                seeds = 1
                duration = "10s"
                field = {nodes = 20, side = 1000, uplinks = [0, 1]}
                """;
        String csv = sim(field, "--csv", "--channel", "shared").out();

        assertThat(value(csv, 2, "hops")).isLessThan(value(csv, 1, "hops"));
        assertThat(value(csv, 2, "delivery_percent")).isGreaterThan(99);
    }

    @Test
    void variantsShareTheCommonSettingsAndARunIsReproducible() throws IOException {
        String scenario =
                PAIR + "[set]\ntimers = 'fixed'\n[variants.plain]\n[variants.quick]\nhello-interval = '500ms'\n";
        String csv = sim(scenario, "--csv").out();

        assertThat(value(csv, 1, "tc_messages")).isBetween(4.0, 6.0);
        assertThat(value(csv, 2, "control_packets")).isGreaterThan(2 * value(csv, 1, "control_packets"));
        assertThat(sim(scenario, "--csv").out()).isEqualTo(csv);
        assertThat(sim(scenario, "--json").out())
                .contains("\"variant\":\"quick\",\"delivery_percent\":100,\"delivery_percent_ci\":0,");
        assertThat(sim(scenario).out()).contains("no 802.11 contention", "100 +-0");
    }

    @Test
    void batteriesRunDownAndThePlotIsSvg() throws Exception {
        Path plot = directory.resolve("plot.svg");
        String csv = sim(PAIR + "title = 'a < b & c'\nbattery.life = [25, 1000]", "--csv", "--svg", plot.toString())
                .out();

        assertThat(List.of(value(csv, 1, "alive_percent"), value(csv, 2, "alive_percent")))
                .containsExactly(0.0, 100.0);
        Document svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(plot.toFile());
        assertThat(svg.getDocumentElement().getTextContent()).contains("a < b & c", "alive percent");
        sim(PAIR, "--channel", "shared", "--svg", plot.toString());
        assertThat(plot).content().contains("802.11g channel");
        sim(PAIR, "--svg", directory.resolve("none/plot.svg").toString()).assertRefused("cannot write");
    }

    @Test
    void theConfidenceIntervalFollowsStudentsTDistribution() {
        assertThat(Estimate.of(List.of(1.0, 2.0, 3.0)).margin().orElseThrow()).isBetween(2.484, 2.485);
        assertThat(Estimate.of(IntStream.rangeClosed(0, 20)
                                .mapToObj(n -> (double) n)
                                .toList())
                        .margin()
                        .orElseThrow())
                .isBetween(2.823, 2.826);
    }

    static Stream<Path> shippedScenarios() throws IOException {
        return Files.list(Path.of("../src/scenarios"));
    }

    /** Each list is overridden with one value, and the field is so small that all nodes hear each other. */
    @ParameterizedTest
    @MethodSource("shippedScenarios")
    void everyVariantOfAShippedScenarioDelivers(Path file) throws IOException {
        String scenario = Files.readString(file);
        String[] options = Stream.of(
                        "field.nodes=5",
                        "field.side=100",
                        "field.range=250",
                        "field.uplinks=0",
                        "movement.speed=1",
                        "flows.count=2",
                        "flows.packets-a-second=5",
                        "seeds=1",
                        "warm-up=30",
                        "duration=10")
                .flatMap(setting -> Stream.of("--set", setting))
                .toArray(String[]::new);

        Cli run = sim(
                scenario, Stream.concat(Stream.of("--csv"), Stream.of(options)).toArray(String[]::new));

        int variants = (int)
                scenario.lines().filter(line -> line.startsWith("[variants.")).count();
        assertThat(run.status()).isZero();
        assertThat(run.err()).doesNotContain("jolsrd:");
        assertThat(run.out()).hasLineCount(1 + variants);
        for (int row = 1; row <= variants; row++) {
            assertThat(value(run.out(), row, "bytes_sent")).isPositive();
            assertThat(value(run.out(), row, "delivery_percent")).isGreaterThan(90);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "field.node = 3 | 1: unknown key 'field.node'; did you mean 'field.nodes'",
                "field.nodes = [3, 2.5] | 1: field.nodes: '2.5' should be a whole number from 2 to 2000",
                "field.nodes = [] | the list is empty",
                "duration = 'long' | should be a time",
                "variants.a.metrik = 'etx' | 1: unknown setting 'metrik'",
                "variants.a = {dialect = 'olsrd-lq', metric = 'hops'} | a: metric:",
                "set.protocol = 'geo' | set flows.sources and flows.sinks",
                "version = 2 | newer jolsrd"
            })
    void aBadFileGivesThePlaceAndTheCause(String scenario, String message) throws IOException {
        sim(scenario).assertRefused("test.toml", message);
    }

    @Test
    void aFieldThatCannotFitInMemoryIsRefusedWithTheLimit() throws IOException {
        assumeTrue(Runtime.getRuntime().maxMemory() < 25e9, "with so much memory the largest field may fit");
        sim("field = {nodes = [20, 2000], side = 100}").assertRefused("2000 nodes", "the limit is", "-Xmx");
    }

    @Test
    void theLongestTimeThatAnErrorNamesIsAccepted() throws IOException {
        sim(PAIR + "battery.life = 10000001").assertRefused("from 0 to 10000000");
        assertThat(value(sim(PAIR + "battery.life = 10000000", "--csv").out(), 1, "alive_percent"))
                .isEqualTo(100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+1", "-1", "@SUM(A1)", " =1"})
    void aVariantsNameNeverReachesASpreadsheetAsAFormula(String name) throws IOException {
        assertThat(sim(PAIR + "[variants.'" + name + "']", "--csv").out()).contains("\n'" + name + ",100,");
    }
}
