package jolsrd.daemon.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.report.Json;
import jolsrd.daemon.show.DaemonState;
import jolsrd.daemon.show.InterfaceStatus;
import jolsrd.daemon.show.NameDirectory;
import jolsrd.daemon.show.StateSource;
import jolsrd.daemon.text.JsonValue;
import jolsrd.daemon.uplink.UplinkStatus;
import jolsrd.message.Family;
import jolsrd.sim.Mesh;
import jolsrd.sim.Node;
import jolsrd.sim.Propagation;
import org.junit.jupiter.api.Test;

/** Samples one node of a simulated mesh, at the times that the history asks for. */
class LinkHistoryTest implements StateSource {
    private final Mesh mesh = new Mesh(Family.IPV4, 1);
    private final LinkHistory history = new LinkHistory(3);
    private Configuration settings = Configuration.DEFAULTS.with("timers=fixed");
    private Node self = mesh.add(settings.parameters());
    private Duration uptime = Duration.ZERO;
    private int reads;

    @Override
    public <T> T read(Function<DaemonState, T> query) {
        reads++;
        return query.apply(new DaemonState(
                settings,
                uptime,
                List.of(self.state()),
                List.of(new InterfaceStatus("radio0", Family.IPV4, self.radio().local(), null, 0, 0, 0)),
                UplinkStatus.NONE,
                Optional.empty(),
                List.of(),
                Map.of(),
                Map.of(),
                0,
                List.of()));
    }

    private Node addNeighbor() {
        Node neighbor = mesh.add(settings.parameters());
        self.radio().connect(neighbor.radio(), Propagation.delivering(1));
        return neighbor;
    }

    private void runSeconds(int seconds) throws InterruptedException {
        Duration end = uptime.plusSeconds(seconds);
        while (uptime.compareTo(end) < 0) {
            // A thread always wakes a little late.
            Duration sleep = history.sample(this).plusMillis(300);
            mesh.run(sleep);
            uptime = uptime.plus(sleep);
        }
        uptime = end;
    }

    private JsonValue report(Family family) {
        return JsonValue.parse("history", Json.of(history.report(Optional.of(family), new NameDirectory(List.of()))));
    }

    private List<JsonValue> links() {
        return report(Family.IPV4).get("links").items();
    }

    private List<String> neighbors() {
        return links().stream().map(link -> link.get("neighbor").text()).toList();
    }

    /** Returns a character for each sample of the first link: U for up, d for down, and a dot for none. */
    private String states() {
        return links().get(0).get("up").items().stream()
                .map(up -> up.content() == null ? "." : up.asBoolean() ? "U" : "d")
                .collect(Collectors.joining());
    }

    private List<Double> shares(String direction) {
        return links().get(0).get(direction).items().stream()
                .map(share -> share.content() == null ? Double.NaN : share.number(0, 1))
                .toList();
    }

    private double meanOfLastMinutes(String direction) {
        return shares(direction).subList(90, 120).stream()
                .filter(share -> !share.isNaN())
                .collect(Collectors.averagingDouble(share -> share));
    }

    @Test
    void bothDirectionsAreKeptForTenMinutesWithOneReadEveryFiveSeconds() throws Exception {
        Node neighbor = addNeighbor();
        runSeconds(600);
        neighbor.radio().reach(self.radio(), Propagation.delivering(0.7));
        runSeconds(300);

        assertThat(reads).isEqualTo(180);
        assertThat(shares("lq")).hasSize(120);
        assertThat(shares("lq").subList(0, 60)).containsOnly(1.0);
        assertThat(meanOfLastMinutes("lq")).isBetween(0.55, 0.85);
        assertThat(meanOfLastMinutes("nlq")).isGreaterThan(0.95);
        assertThat(links().get(0).get("interface").text()).isEqualTo("radio0");
        assertThat(report(Family.IPV6).get("links").items()).isEmpty();
    }

    @Test
    void anOutageIsAGapAndALinkThatStaysDownIsForgotten() throws Exception {
        Node neighbor = addNeighbor();
        runSeconds(100);
        self.radio().disconnect(neighbor.radio());
        runSeconds(100);
        self.radio().connect(neighbor.radio(), Propagation.delivering(1));
        runSeconds(100);
        assertThat(states()).matches("\\.{60,63}U{18,22}d{18,23}U{15,19}");
        assertThat(shares("lq").get(90)).isNaN();
        assertThat(shares("nlq").get(90)).isNaN();

        self.radio().disconnect(neighbor.radio());
        runSeconds(590);
        assertThat(states()).matches("U{2,5}d+");
        runSeconds(30);
        assertThat(links()).isEmpty();
    }

    @Test
    void timeInSuspendHasNoSamples() throws Exception {
        addNeighbor();
        runSeconds(700);
        uptime = uptime.plusMinutes(2);
        runSeconds(10);
        assertThat(states()).matches("U{94}\\.{24}UU");

        uptime = uptime.plusDays(365);
        runSeconds(10);
        assertThat(states()).matches("\\.{118}UU");
    }

    @Test
    void aLinkWhoseQualityIsNotMeasuredIsStillUp() throws Exception {
        settings = Configuration.DEFAULTS.with("protocol=erbor");
        self = mesh.add(settings.parameters());
        addNeighbor();
        runSeconds(60);
        assertThat(states()).endsWith("UUUU");
        assertThat(shares("nlq")).allMatch(share -> share.isNaN());
    }

    @Test
    void whenItIsFullLinksThatAreDownGiveWayAndThoseThatAreUpDoNot() throws Exception {
        Node first = addNeighbor();
        Node second = addNeighbor();
        addNeighbor();
        runSeconds(20);
        Node late = addNeighbor();
        runSeconds(20);
        assertThat(neighbors()).hasSize(3).doesNotContain(late.address().toString());
        assertThat(report(Family.IPV4).get("omitted").number(0, 9)).isEqualTo(1);

        second.stop();
        runSeconds(15);
        assertThat(neighbors())
                .hasSize(3)
                .contains(first.address().toString(), late.address().toString())
                .doesNotContain(second.address().toString());
        assertThat(report(Family.IPV4).get("omitted").number(0, 9)).isZero();
    }
}
