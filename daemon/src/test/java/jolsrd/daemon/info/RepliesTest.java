package jolsrd.daemon.info;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.host.Clocks;
import jolsrd.daemon.show.DaemonState;
import jolsrd.daemon.show.InterfaceStatus;
import jolsrd.daemon.text.JsonValue;
import jolsrd.daemon.uplink.UplinkStatus;
import jolsrd.message.Family;
import jolsrd.sim.Mesh;
import jolsrd.sim.Node;
import jolsrd.sim.Propagation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the replies of node 1 in a simulated line 1-2-3, like that in which olsrd's were recorded. */
class RepliesTest {
    private Configuration settings = Configuration.DEFAULTS;
    private Mesh mesh = new Mesh(Family.IPV4, 1);

    private void startLine(Family family, String assignments) {
        mesh = new Mesh(family, 1);
        for (String each : assignments.split(" ", -1)) {
            settings = settings.with(each);
        }
        mesh.add(settings.parameters());
        mesh.add(settings.parameters());
        mesh.add(settings.with("announce=192.168.3.0/24").parameters());
        if (family == Family.IPV4) {
            node(3).addRadio();
            node(3).addRadio();
        }
        node(1).radio().connect(node(2).radio(), Propagation.delivering(1));
        node(2).radio().connect(node(3).radio(), Propagation.delivering(1));
        mesh.run(Duration.ofMinutes(3));
    }

    private Node node(int n) {
        return mesh.nodes().get(n - 1);
    }

    private String ask(InfoFormat format, String path) throws Exception {
        Family family = node(1).address().family();
        DaemonState state = new DaemonState(
                settings,
                Duration.ZERO,
                List.of(node(1).state()),
                List.of(new InterfaceStatus("radio0", family, node(1).radio().local(), null, 0, 0, 0)),
                UplinkStatus.NONE,
                Optional.empty(),
                List.of(),
                Map.of(),
                Map.of(),
                0,
                List.of());
        Set<Section> sections = InfoRequest.parse(path, format).sections();
        StringWriter out = new StringWriter();
        format.reply(Envelope.of(Clocks.now(), settings), new NodeTables(state, family, sections), sections)
                .writeTo(out);
        return out.toString();
    }

    /** Returns the rows of one table, with a node's number for its address, and spaces for tabs. */
    private List<String> rows(String path) throws Exception {
        String text = ask(new TextInfo(), path);
        for (int n = 1; n <= 3; n++) {
            text = text.replaceAll(Pattern.quote(node(n).address().toString()) + "\\b", "#" + n);
        }
        return text.strip()
                .lines()
                .skip(2)
                .map(line -> line.replace('\t', ' ').strip())
                .toList();
    }

    private List<JsonValue> items(String name) throws Exception {
        return JsonValue.parse(name, ask(new JsonInfo(), "/" + name)).get(name).items();
    }

    /** Replaces what depends on the addresses and the software, and sorts the rows, since their order does too. */
    private static List<List<String>> comparable(String tables) {
        String text = tables.replaceAll("(\\d+\\.){3}\\d+|f[df]\\w*:[\\w:]+", "ADDRESS")
                .replaceAll("(?m)^(Version: olsr.org - ).+", "$1")
                .replaceAll("(wlan|radio)\\d", "NAME");
        return Stream.of(text.split("\n\n", -1))
                .map(table -> Stream.concat(
                                table.lines().limit(2), table.lines().skip(2).sorted())
                        .toList())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"IPV4, txtinfo-all.txt", "IPV6, txtinfo-ipv6-all.txt"})
    void txtinfoWritesWhatOlsrdWrote(Family family, String recorded) throws Exception {
        startLine(family, "dialect=olsrd-lq");

        assertThat(comparable(ask(new TextInfo(), "/all"))).isEqualTo(comparable(RecordedReplies.read(recorded)));
    }

    @Test
    void jsoninfoHasOlsrdsFieldsInTheirOrderAndWithTheirTypes() throws Exception {
        startLine(Family.IPV4, "dialect=olsrd-lq");
        for (String name :
                List.of("config", "hna", "interfaces", "links", "mid", "neighbors", "routes", "topology", "version")) {
            List<String> recorded = RecordedReplies.fieldsOf(RecordedReplies.read("jsoninfo-" + name + ".json"));
            assertThat(RecordedReplies.fieldsOf(ask(new JsonInfo(), "/" + name)))
                    .containsExactlyElementsOf(recorded.stream()
                            .filter(field -> !field.startsWith(".config.cli[]"))
                            .toList());
        }
        startLine(Family.IPV6, "dialect=olsrd-lq");
        assertThat(RecordedReplies.fieldsOf(ask(new JsonInfo(), "/runtime")))
                .isEqualTo(RecordedReplies.fieldsOf(RecordedReplies.read("jsoninfo-ipv6-runtime.json")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "metric=etx", "metric=hops", "metric=delay", "metric=widest",
                "advertise=selectors", "hysteresis=true", "protocol=bic", "protocol=erbor",
                "protocol=geo"
            })
    void everyModeShowsItsLinkAndRoutesWithUsableCosts(String mode) throws Exception {
        startLine(Family.IPV4, mode);

        assertThat(rows("/lin")).singleElement().asString().matches("#1 #2 [01].000 1.000 1.000 \\d+\\.\\d{3}");
        assertThat(rows("/rou")).anyMatch(row -> row.startsWith("#2/32 #2 1 "));
        assertThat(rows("/top")).anyMatch(row -> row.startsWith("#2 #1 1.000 1.000 "));
        assertThat(rows("/2ho")).noneMatch(row -> row.contains("#1"));
        assertThat(ask(new TextInfo(), "/all")).doesNotContain("INFINITE");
        assertThat(RecordedReplies.fieldsOf(ask(new JsonInfo(), "/all"))).noneMatch(field -> field.endsWith("null"));
    }

    @Test
    void lossInOneDirectionShowsInTheRightColumn() throws Exception {
        startLine(Family.IPV4, "dialect=olsrd-lq");
        node(2).radio().reach(node(1).radio(), Propagation.delivering(0.5));
        node(3).radio().reach(node(2).radio(), Propagation.delivering(0.5));
        mesh.run(Duration.ofMinutes(10));

        JsonValue link = items("links").get(0);
        assertThat(link.get("linkQuality").number(0, 1)).isBetween(0.3, 0.7);
        assertThat(link.get("neighborLinkQuality").number(0, 1)).isGreaterThan(0.8);
        assertThat(rows("/top"))
                .anyMatch(row -> row.matches("#3 #2 0\\.[3-6]\\d+ (1|0\\.[89]).*"))
                .anyMatch(row -> row.matches("#2 #3 (1\\.|0\\.[89])\\d+ 0\\.[3-6].*"));
    }

    @Test
    void aLinkThatWorksOneWayIsBrokenAndInNoTopology() throws Exception {
        startLine(Family.IPV4, "dialect=olsrd-lq");
        node(1).radio().reach(node(2).radio(), Propagation.delivering(0));
        mesh.run(Duration.ofMinutes(3));

        assertThat(rows("/lin")).containsExactly("#1 #2 0.000 1.000 0.000 INFINITE");
        assertThat(items("links").get(0).text()).contains("currentLinkStatus=ASYMMETRIC", "linkCost=4194304.000000");
        assertThat(rows("/top")).noneMatch(row -> row.contains("#1"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dialect=olsrd-lq", "dialect=rfc3626"})
    void theLastTcOfANodeThatHasGoneIsNotListed(String dialect) throws Exception {
        startLine(Family.IPV4, dialect);
        node(3).crash();
        mesh.run(Duration.ofMinutes(1));

        assertThat(node(1).state().topology()).anyMatch(link -> link.from().equals(node(3).address()));
        assertThat(rows("/top")).containsExactly("#2 #1 1.000 1.000 1.000", "#1 #2 1.000 1.000 1.000");
    }

    @Test
    void theSettingsOfOlsrdNodesAppearUnderOlsrdsNames() throws Exception {
        startLine(
                Family.IPV4,
                "dialect=olsrd-lq lq-algorithm=etx-ffeth port=6980 fish-eye=true route.table=111 route.priority=90"
                        + " route.default-table=112 route.source=main-address interface.radio0.mode=cable"
                        + " interface.radio0.destination=10.0.0.255 interface.radio0.hna-validity=10m"
                        + " interface.radio0.quality-factor.default=0.5");

        assertThat(rows("/lin")).singleElement().asString().startsWith("#1 #2 0.000 0.498 ");
        assertThat(items("links").get(0).text()).contains("lossMultiplier=32768,");
        assertThat(rows("/int")).singleElement().asString().endsWith(" 10.0.0.255");
        assertThat(items("interfaces").get(0).text())
                .contains("mode=ether,", "tc=300000,", "hna=600000,", "route=0.0.0.0,multiplier=0.500000,");
        assertThat(JsonValue.parse("config", ask(new JsonInfo(), "/config")).text())
                .contains("olsrPort=6980,", "main=111,default=112,tunnel=0,priority=90,", "srcIpRoutes=true,")
                .contains("level=2,fishEye=true,", "algorithm=etx_ffeth,");
    }

    @Test
    void timesAndNumbersAreThoseOfTheMessages() throws Exception {
        startLine(Family.IPV4, "timers=fixed metric=hops hysteresis=true hello-interval=4s");

        JsonValue link = items("links").get(0);
        assertThat(link.text()).contains("vtime=12000,", "lastHelloTime=4000,", "lossHelloInterval=4000,");
        assertThat(link.get("symmetryTime").number(0, 12_000)).isGreaterThanOrEqualTo(8000);
        assertThat(link.get("lossTime").number(0, 6000)).isGreaterThanOrEqualTo(2000);
        assertThat(items("interfaces").get(0).text())
                .contains("helloEmissionInterval=4000,validityTimes=hello=12000,tc=15000,");
        JsonValue farthest = items("topology").get(3);
        assertThat(farthest.text()).contains("pathCost=2.000000,", "msgHops=1,hops=2,");
        assertThat(farthest.get("ansn").text())
                .isEqualTo("" + node(3).numbering().ansn().value());
    }
}
