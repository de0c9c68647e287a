package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import jolsrd.daemon.lab.Machine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Swaps the middle node of a line of five olsrd nodes for jolsrd, by the steps of docs/olsrd.md. */
class OlsrdSwapIT {
    private static final int NODES = 5;
    private static final int MIDDLE = 3;

    @RegisterExtension
    final Testbed bed = new Testbed();

    private Path file(int n, String kind) {
        return bed.lab.directory().resolve(n + "-" + kind);
    }

    /** Names are sent often and expire soon, so that those from before the swap cannot pass for jolsrd's. */
    private String configuration(int n) {
        return """
                Hna4 { 192.168.%1$d.0 255.255.255.0 }
                Interface "wlan0" { }
                LoadPlugin "olsrd_txtinfo.so.1.1" { }
                LoadPlugin "olsrd_jsoninfo.so.1.1" { }
                LoadPlugin "olsrd_nameservice.so.0.4" {
                    PlParam "name" "node%1$d"
                    PlParam "suffix" ".olsr"
                    PlParam "service" "http://node%1$d.olsr:80|tcp|Wiki %1$d"
                    PlParam "interval" "3"
                    PlParam "timeout" "15"
                    PlParam "hosts-file" "%2$s"
                    PlParam "services-file" "%3$s"
                    PlParam "resolv-file" "%4$s"
                    PlParam "macs-file" "%5$s"
                    PlParam "latlon-file" "%6$s"
                }
                """.formatted(
                n, file(n, "hosts"), file(n, "services"), file(n, "resolv"), file(n, "macs"), file(n, "latlon"));
    }

    /** Returns each destination in the kernel with its next hop, whichever daemon has installed it. */
    private List<String> routes(int n) throws IOException {
        return bed.sh(n, "ip route")
                .lines()
                .map(line -> line.replaceAll(" dev .*", "").replaceAll("^(\\S+) via \\1$", "$1"))
                .sorted()
                .toList();
    }

    private List<String> entries(int n, String kind) throws IOException {
        assertThat(file(n, kind)).exists();
        return Files.readAllLines(file(n, kind)).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .sorted()
                .toList();
    }

    private List<List<String>> routesAndNames() throws IOException {
        List<List<String>> all = new ArrayList<>();
        for (int n = 1; n <= NODES; n++) {
            all.addAll(List.of(routes(n), entries(n, "hosts"), entries(n, "services")));
        }
        return all;
    }

    /** Rounds the readings, because olsrd stops updating a link's quality when it is nearly right. */
    private Map<String, Long> readings(int n) throws Exception {
        Map<String, Long> rounded = new TreeMap<>();
        Collectd.read(bed.machine(n), bed.lab.directory())
                .forEach((name, value) -> rounded.put(name, Math.round(value)));
        return rounded;
    }

    @Test
    void routesNamesAndReadingsStayAsTheyWere() throws Exception {
        Olsrd olsrd = Olsrd.find();
        bed.connectInLine(1, 2, 3, 4, 5);
        for (int n = 1; n <= NODES; n++) {
            olsrd.start(bed, n, configuration(n));
        }
        await(() -> {
            for (int n = 1; n <= NODES; n++) {
                assertThat(routes(n)).hasSize(2 * (NODES - 1));
                assertThat(entries(n, "hosts"))
                        .filteredOn(line -> line.contains("node"))
                        .hasSize(NODES);
                assertThat(entries(n, "services")).hasSize(NODES);
            }
        });
        await(() -> assertThat(readings(1))
                .containsEntry("topology/links", 2L * (NODES - 1))
                .containsEntry("routes/route_etx-10.0.0.5_32", NODES - 1L));
        List<List<String>> before = routesAndNames();
        Map<String, Long> ownReadings = readings(MIDDLE);
        Map<String, Long> distantReadings = readings(1);

        Machine.Result imported = bed.jolsrd(
                MIDDLE,
                "config",
                "import",
                Files.writeString(
                                file(MIDDLE, "olsrd.conf"),
                                configuration(MIDDLE).replaceAll(".*macs-file.*", ""))
                        .toString());
        assertThat(imported.status()).as(imported.output()).isZero();
        bed.stopWithSignal(MIDDLE, "TERM");
        Path settings = Files.writeString(file(MIDDLE, "jolsrd.toml"), imported.output());
        bed.launch(MIDDLE, bed.machine(MIDDLE).daemonCommand(List.of("--config", settings.toString())));
        bed.awaitPing(1, "10.0.0.5");
        await(() -> assertThat(bed.show(MIDDLE, "names")).contains("node1", "node5"));
        bed.awaitPacketsSent(MIDDLE, 60, () -> {});

        await(() -> assertThat(routesAndNames()).isEqualTo(before));
        await(() -> assertThat(readings(MIDDLE)).isEqualTo(ownReadings));
        await(() -> assertThat(readings(1)).isEqualTo(distantReadings));
    }
}
