package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import jolsrd.daemon.lab.Machine;

/** Reads a node's txtinfo with the olsrd plugin of collectd, a client that was written for olsrd. */
final class Collectd {
    /** The plugin reports this value last. */
    private static final String LAST = "topology/signal_quality-average";

    private Collectd() {}

    /**
     * Runs collectd for one reading of port 2006 on the machine's loopback. The result has collectd's names, such as
     * links/links and routes/route_etx-10.0.0.2_32.
     */
    static Map<String, Double> read(Machine machine, Path scratch) throws Exception {
        Path directory = Files.createTempDirectory(scratch, "collectd");
        Path file = Files.writeString(directory.resolve("collectd.conf"), """
                Hostname "node"
                FQDNLookup false
                BaseDir "%1$s"
                PIDFile "%1$s/pid"
                WriteThreads 1
                LoadPlugin olsrd
                LoadPlugin csv
                <Plugin olsrd>
                  Host "127.0.0.1"
                  Port "2006"
                  CollectLinks "Detail"
                  CollectRoutes "Detail"
                  CollectTopology "Detail"
                </Plugin>
                <Plugin csv>
                  DataDir "%1$s"
                </Plugin>
                """.formatted(directory));
        Process collectd = machine.startPiped(List.of("collectd", "-f", "-C", file.toString()));
        try {
            await(() -> assertThat(values(directory.resolve("node"))).containsKey(LAST));
            return values(directory.resolve("node"));
        } finally {
            collectd.destroy();
        }
    }

    /** Each value has a file that is named after it and the date, with a line of headings and then time,value. */
    private static Map<String, Double> values(Path host) throws IOException {
        Map<String, Double> values = new TreeMap<>();
        try (Stream<Path> files = Files.exists(host) ? Files.walk(host) : Stream.empty()) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = host.relativize(file).toString().replaceAll("^olsrd-|-\\d{4}-\\d\\d-\\d\\d$", "");
                Files.readAllLines(file).stream()
                        .skip(1)
                        .map(line -> line.replaceFirst(".*,", "").replaceFirst("-?nan", "NaN"))
                        .findFirst()
                        .ifPresent(value -> values.put(name, Double.valueOf(value)));
            }
        }
        return values;
    }
}
