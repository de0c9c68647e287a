package jolsrd.daemon.show;

import static org.assertj.core.api.Assertions.assertThat;

import jolsrd.daemon.report.Json;
import org.junit.jupiter.api.Test;

/** Reads the tables of node 1 in a simulated mesh. Node 3 announces a network, and node 4 has no name. */
class NameColumnsTest {
    private final SimulatedNodes mesh = new SimulatedNodes()
            .add("base", "")
            .add("roof", "")
            .add("shed", "announce=192.168.3.0/24")
            .add("", "");

    @Test
    void namesFollowTheOtherColumns() throws InterruptedException {
        mesh.node(3).addRadio();
        mesh.connect(1, 1, 2, 3).connect(1, 2, 4).settle();

        assertThat(mesh.lines(View.LINKS, ""))
                .satisfiesExactly(
                        head -> assertThat(head).endsWith("VALID (S) NAME"),
                        row -> assertThat(row).endsWith(" roof"));
        assertThat(mesh.lines(View.NEIGHBORS, "").get(1)).endsWith("#3 #4 roof shed -");
        assertThat(mesh.lines(View.TOPOLOGY, "")).anyMatch(row -> row.matches("#2 #3 .* roof shed"));
        assertThat(mesh.lines(View.GATEWAYS, "").get(1)).endsWith(" shed");
        assertThat(mesh.lines(View.ALIASES, "").get(1)).endsWith(" shed");
        assertThat(mesh.lines(View.ROUTES, "").stream().map(row -> row.replaceFirst(".* \\d\\.00 - ", "")))
                .containsExactlyInAnyOrder(
                        "DESTINATION NEXT HOP INTERFACE HOPS COST BANDWIDTH (MBIT) NAME NEXT HOP NAME",
                        "roof roof",
                        "shed roof",
                        "shed roof",
                        "- roof",
                        "- roof");
        assertThat(Json.of(mesh.read(View.NEIGHBORS, "")))
                .endsWith("\"name\":\"roof\",\"two_hop_names\":[\"shed\",null]}]}\n");
    }

    @Test
    void aSharedNameIsShownInItsDistinctForm() throws InterruptedException {
        mesh.add("Roof", "").connect(1, 1, 2, 5).settle();

        assertThat(mesh.lines(View.LINKS, "").get(1))
                .endsWith(" roof-" + mesh.node(2).address().toString().replace('.', '-'));
    }
}
