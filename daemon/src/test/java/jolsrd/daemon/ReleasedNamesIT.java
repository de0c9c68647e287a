package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import jolsrd.daemon.host.Installation;
import jolsrd.daemon.lab.LabInternet;
import jolsrd.daemon.text.JsonValue;
import jolsrd.release.Released;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Scripts and dashboards rely on the HTTP routes, JSON fields and metrics of a release. The expected names were
 * collected by this class's own methods, from that release's daemons.
 */
class ReleasedNamesIT {
    private static final String VIEWS =
            "status links neighbors topology routes gateways aliases problems limits uplink "
                    + "weights clusters sinks measurements events path";

    @RegisterExtension
    final Testbed bed = new Testbed();

    /**
     * A line that fills as many tables as it can. Node 1 has an Internet link to node 3, a gateway. Node 4 is out of
     * its reach, because under BIC-OLSR a node that heads the only cluster receives no TC.
     */
    RawHttpClient startMesh(String mode, String launcher) throws Exception {
        bed.connectInLine(1, 2, 3, 4);
        bed.lab.addRadio(bed.machine(2), "wlan1", "10.0.1.2/32");
        LabInternet internet = new LabInternet(bed.lab);
        internet.connect(bed.machine(1), 1, LabInternet.Nat.NONE);
        internet.connect(bed.machine(3), 3, LabInternet.Nat.NONE);
        String key = "key-file=" + bed.keyFile("key", Files.readString(Released.file("key")));
        Map<Integer, String> settings = Map.of(
                1,
                "status.listen=127.0.0.1:8080 uplink.interface=wwan0 uplink.peers=198.18.3.2 geo.role=source",
                2,
                "interfaces=wlan0,wlan1 announce=192.168.2.0/24",
                3,
                "uplink.interface=wwan0 uplink.share=true geo.role=sink uplink.probe=" + LabInternet.SERVER,
                4,
                "interfaces=wlan0");
        for (int n = 1; n <= 4; n++) {
            List<String> command =
                    new ArrayList<>(bed.command(n, (mode + " " + key + " " + settings.get(n)).split(" ")));
            command.set(0, launcher);
            command.addAll(0, LabInternet.OWN_RUN_DIRECTORY);
            bed.launch(n, command);
        }
        bed.awaitPing(1, "10.0.0.3");
        return new RawHttpClient(bed.machine(1), 8080).awaitListening();
    }

    static SortedSet<String> collectNames(RawHttpClient http) throws IOException {
        SortedSet<String> names = new TreeSet<>();
        List<String> routes = Stream.concat(
                        Stream.of(VIEWS.split(" ")).map(view -> "/show/" + view),
                        Stream.of("/netjson", "/netjson/routes"))
                .toList();
        for (String route : routes) {
            addFields(route + " ", JsonValue.parse(route, http.get(route + "?to=10.0.0.3")), names);
        }
        http.get("/metrics")
                .lines()
                .filter(line -> !line.startsWith("# HELP") && !line.startsWith("jolsrd_dropped"))
                .map(line -> line.startsWith("#") ? line : line.replaceAll("=\"[^\"]*\"| \\S+$", ""))
                .forEach(line -> names.add("/metrics " + line));
        return names;
    }

    /** Adds the names of all JSON fields. The reasons for dropping are left out, since they vary from run to run. */
    private static void addFields(String path, JsonValue value, SortedSet<String> names) {
        if (value.content() instanceof List) {
            value.items().forEach(item -> addFields(path + "[]", item, names));
        } else if (value.content() instanceof Map && !value.name().equals("dropped")) {
            for (JsonValue member : value.members()) {
                names.add(path + "." + member.name());
                addFields(path + "." + member.name(), member, names);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"balance.enabled=true", "metric=widest", "protocol=bic", "protocol=geo"})
    void everyFieldAndMetricOfTheReleaseStillExists(String mode) throws Exception {
        List<String> released = Files.readAllLines(Released.file("names/" + mode.replace('=', '-') + ".txt"));
        RawHttpClient http = startMesh(mode, Installation.launcher().toString());
        await(() -> assertThat(released).isNotEmpty().isSubsetOf(collectNames(http)));
    }
}
