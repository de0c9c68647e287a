package jolsrd.daemon.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.core.Cost;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Json;
import jolsrd.daemon.show.MeshGraph;
import jolsrd.daemon.show.NetJson;
import jolsrd.message.Address;
import jolsrd.sim.scenario.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopologyFileTest {
    private static TopologyFile parse(String json) {
        return TopologyFile.parse("map.json", json.replace('\'', '"'), Configuration.DEFAULTS);
    }

    private static List<Double> deliveries(Topology.Edge link) {
        return List.of(link.forth().delivery(), link.back().delivery());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'ETX' | 'cost': 4 | 0.5 | 0.5 |",
                "null | 'cost': 4 | 0.5 | 0.5 |",
                "'etx_ffeth' | 'cost': 0.1 | 1 | 1 |",
                "'ETX' | 'cost': 4, 'source_tq': 0.9 | 0.9 | 1 |",
                "'ETX' | 'cost': 5, 'properties': {'link_quality': 0.25, 'neighbor_link_quality': 0.8} | 0.8 | 0.25 |",
                "'ETX' | 'cost': 4, 'properties': {'quality': 87, 'link_quality': 'good'} | 0.5 | 0.5 |",
                "'delay' | 'cost': 30, 'properties': {'quality': 0.25} | 0.5 | 0.5 |",
                "'ETX' | 'cost': 1024 | 0.03125 | 0.03125 | a perfect link's cost should be 1",
                "'ETX' | 'cost': 'INFINITE' | 1 | 1 | costs that are not numbers are ignored",
                "'ff_dat_metric' | 'cost': 2105 | 1 | 1 | costs by the metric 'ff_dat_metric' are ignored"
            })
    void netJsonCostsBecomeDeliveryRatiosOrGiveAWarning(
            String metric, String members, double forth, double back, String warning) {
        String graph = "{'type': 'NetworkGraph', 'metric': %s, 'links': [{'source': 'a', 'target': 'b', %s}]}"
                .formatted(metric, members);
        for (String json : List.of(graph, "{'type': 'NetworkCollection', 'collection': [" + graph + "]}")) {
            TopologyFile file = parse(json);
            assertThat(deliveries(file.topology().links().get(0))).containsExactly(forth, back);
            if (warning == null) {
                assertThat(file.warnings()).isEmpty();
            } else {
                assertThat(file.warnings()).singleElement().asString().contains("map.json:1:", warning);
            }
        }
    }

    @Test
    void aCostOutsideNetJsonIsIgnoredWithAWarning() {
        TopologyFile file = parse("{'links': [{'source': 'a', 'target': 'b', 'cost': 4}]}");
        assertThat(deliveries(file.topology().links().get(0))).containsExactly(1.0, 1.0);
        assertThat(file.warnings()).singleElement().asString().contains("costs are ignored");
    }

    @Test
    void readsWhatTheStatusPageServes() {
        Address one = Address.parse("10.0.0.1");
        Address other = Address.parse("10.0.0.2");
        MeshGraph graph = new MeshGraph(
                Configuration.DEFAULTS,
                Optional.of(one),
                Map.of(one, new Fields(), other, new Fields()),
                List.of(new MeshGraph.Link(one, other, Cost.ofHops(20).withKilobits(11_000), 0.25, false)));

        TopologyFile file = parse(Json.of(NetJson.graph(graph)));

        assertThat(file.ids()).containsExactlyInAnyOrder("10.0.0.1", "10.0.0.2");
        assertThat(deliveries(file.topology().links().get(0))).containsExactly(0.5, 0.5);
        assertThat(file.topology().links().get(0).forth().bitsPerSecond()).isEqualTo(11e6);
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void readsTheTopologyOfOlsrdsJsoninfo() {
        TopologyFile file = parse("""
                {'links': [{'localIP': '10.0.0.1', 'remoteIP': '10.0.0.2'}],
                 'topology': [
                  {'lastHopIP': '10.0.0.1', 'destinationIP': '10.0.0.2',
                   'linkQuality': 1.0, 'neighborLinkQuality': 1.0},
                  {'lastHopIP': '10.0.0.2', 'destinationIP': '10.0.0.1',
                   'linkQuality': 1.0, 'neighborLinkQuality': 1.0},
                  {'lastHopIP': '10.0.0.2', 'destinationIP': '10.0.0.3',
                   'linkQuality': 0.5, 'neighborLinkQuality': 0.9}]}
                """);
        assertThat(file.ids()).containsExactly("10.0.0.1", "10.0.0.2", "10.0.0.3");
        assertThat(file.topology().links())
                .map(TopologyFileTest::deliveries)
                .containsExactly(List.of(1.0, 1.0), List.of(0.9, 0.5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{'links': [{'localIP': '10.0.0.1', 'remoteIP': '10.0.0.2'}]} | ask its jsoninfo plugin for /topology",
                "{'topology': [{'lastHopIP': '10.0.0.1'}]} | destinationIP",
                "{'type': 'NetworkRoutes', 'routes': []} | needs the NetworkGraph",
                "{'type': 'NetworkCollection', 'collection': [{'type': 'NetworkRoutes'}]} | has no NetworkGraph"
            })
    void aDumpWithoutAMapIsRefused(String json, String message) {
        assertThatThrownBy(() -> parse(json)).isInstanceOf(OperatorError.class).hasMessageContaining(message);
    }
}
