package jolsrd.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimCommandTest {
    private static final String TRIANGLE = """
            {"nodes": [{"id": 0, "x": 1.5, "colour": "red"}, {"id": "roof", "set": {"willingness": 6}}],
             "links": [{"source": 0, "target": "roof", "bandwidth_mbit": 11, "delay_ms": 2},
                       {"source": "roof", "target": 2},
                       {"source": 0, "target": 2, "source_tq": 0.4, "target_tq": 0.4},
                       {"source": 2, "target": 3, "source_tq": 0}]}
            """;

    @TempDir
    Path directory;

    private Cli sim(String topology, String... more) throws IOException {
        Path file = Files.writeString(directory.resolve("mesh.json"), topology);
        return Cli.run(Stream.concat(Stream.of("sim", "--topology", file.toString()), Stream.of(more))
                .toArray(String[]::new));
    }

    @Test
    void reportsRelaysRoutesAndTrafficAsJsonReproducibly() throws IOException {
        String json = sim(TRIANGLE, "--json").out();
        assertThat(json.replace('"', '\''))
                .contains(
                        "{'id':0,'relays':['roof'],'routes':{'roof':'roof','2':'roof'}}",
                        "{'id':3,'relays':[],'routes':{}}")
                .containsPattern("'control':\\{'packets':\\d+,'bytes':\\d+,'messages':\\{'hello':\\d+,'tc':\\d+");
        assertThat(sim(TRIANGLE, "--json").out())
                .isEqualTo(json)
                .isNotEqualTo(sim(TRIANGLE, "--json", "--seed", "2").out());
    }

    @Test
    void aTopologyRunsOnTheSharedChannelOnlyWhenAskedAndTheReportSaysWhich() throws IOException {
        assertThat(sim(TRIANGLE).out()).contains("no 802.11 contention");
        assertThat(sim(TRIANGLE, "--json", "--channel", "shared").out().replace('"', '\''))
                .contains("802.11g channel", "'routes':{'roof':'roof','2':'roof'}");
        assertThat(sim(TRIANGLE, "--channel", "air").err()).contains("'air' should be one of links, shared");
    }

    @Test
    void playsASceneOfTheRadioBenchmark() {
        assertThat(Cli.run("sim", "--scene", "busy", "--json").out())
                .containsPattern("\"airtime_ms_s\":[1-9]\\d\\.")
                .containsPattern("\"download_kbit_s\":[1-9]\\d\\d");
    }

    @Test
    void countsEveryByteWithItsHeaders() throws IOException {
        // Alone, a plain node sends HELLOs of 20 + 8 + 4 + 12 + 4 bytes, the first within half a second.
        assertThat(sim(
                                "{\"nodes\": [{\"id\": 1}], \"links\": []}",
                                "--json",
                                "--duration",
                                "1s",
                                "--set",
                                "timers=fixed",
                                "--set",
                                "metric=hops")
                        .out())
                .contains("\"packets\":1,\"bytes\":48,\"messages\":{\"hello\":1,\"tc\":0");
    }

    @Test
    void theSummarySaysWhatIsRoutedAndWhatIsNotModelled() throws IOException {
        assertThat(sim(TRIANGLE).out())
                .contains("4 nodes, 4 links", "6 of the 6 ordered pairs", "no 802.11 contention");
    }

    @Test
    void theSummaryCountsOneThingInTheSingular() throws IOException {
        assertThat(sim("{\"links\": [{\"source\": 1, \"target\": 2}]}").out()).contains("2 nodes, 1 link\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{} | 1:1: the file has no 'links'",
                "[] | should be an object",
                "{'links': [{'source': 1}]} | 1:12: links[0] has no 'target'",
                "{'links': [{'source': 1, 'target': 2, 'source_tq': 90}]} | 1:52: source_tq should be a"
                        + " number from 0 to 1",
                "{'links': [{'source': 1, 'target': 1}]} | from a node to itself",
                "{'links': [{'source': [], 'target': 1}]} | source should be a number or a string",
                "{'links': [], 'nodes': [{'id': 1, 'set': {'metrik': 'etx'}}]} | 1:53: unknown setting",
                "{'links': [], 'version': 2} | needs a newer jolsrd",
                "{'links': [,]} | 1:12: Unexpected character"
            })
    void aBadFileGivesThePlaceAndTheCause(String topology, String message) throws IOException {
        sim(topology.replace('\'', '"')).assertRefused("mesh.json:", message.replace('\'', '"'));
    }

    @Test
    void uplinksConnectSeparateMeshes() throws IOException {
        String islands = "{'nodes': [{'id': 1, 'uplink': true}, {'id': 3, 'uplink': true, 'battery': 80}], "
                + "'links': [{'source': 1, 'target': 2}, {'source': 3, 'target': 4}]}";
        assertThat(sim(islands.replace('\'', '"'), "--set", "protocol=bic").out())
                .contains("12 of the 12 ordered pairs");
    }

    @Test
    void aNodeThatIsListedTwiceIsMergedWithAWarning() throws IOException {
        Cli run = sim("""
                {"nodes": [{"id": 1, "uplink": true}, {"id": 2, "uplink": true}, {"id": 1, "name": "second radio"}],
                 "links": []}
                """);
        assertThat(run.out()).contains("2 nodes", "2 of the 2 ordered pairs");
        assertThat(run.err()).hasLineCount(1).contains("warning", "mesh.json:1:", "node 1 is listed again");
    }

    @Test
    void routesAvoidALinkWithAHighNetJsonCost() throws IOException {
        String json = sim("""
                {"type": "NetworkGraph", "metric": "ETX",
                 "links": [{"source": "a", "target": "b", "cost": 1}, {"source": "b", "target": "c", "cost": 1},
                           {"source": "a", "target": "c", "cost": 9}]}
                """, "--json").out();
        assertThat(json.replace('"', '\'')).contains("'routes':{'b':'b','c':'b'}");
    }

    @Test
    void aMapThatCannotFitInMemoryIsRefusedWithTheLimit() throws IOException {
        String line = IntStream.range(0, 50_000)
                .mapToObj(node -> "{\"source\": " + node + ", \"target\": " + (node + 1) + "}")
                .collect(Collectors.joining(",", "{\"links\": [", "]}"));
        sim(line).assertRefused("mesh.json: its 50001 nodes", "the limit is", "-Xmx");
    }
}
