package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import jolsrd.daemon.config.KeyFile;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests interoperation with olsr.org's olsrd, which runs on the even nodes. */
class OlsrdIT {
    private static final int NODES = 5;

    @RegisterExtension
    final Testbed bed = new Testbed();

    private void startOlsrd(Olsrd olsrd, int n, int version, String mode) throws IOException {
        olsrd.start(bed, n, """
                IpVersion %d
                %s
                Hna%1$d { %s }
                Interface "wlan0" { }
                """.formatted(version, mode, network(n, version)));
    }

    private static String network(int n, int version) {
        return version == 4 ? "192.168." + n + ".0/24" : "fd07:" + n + "::/64";
    }

    private void awaitPingBetweenAllPairs(int version) throws Exception {
        for (int from = 1; from <= NODES; from++) {
            for (int to = 1; to <= NODES; to++) {
                if (from != to) {
                    bed.awaitPing(
                            from,
                            version == 4
                                    ? new String[] {"10.0.0." + to, "192.168." + to + ".1"}
                                    : new String[] {"fd00::" + to, "fd07:" + to + "::1"});
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "4, rfc3626, etx-ff, LinkQualityLevel 0", "6, rfc3626, etx-ff, LinkQualityLevel 0",
        "4, olsrd-lq, etx-ff, LinkQualityLevel 2", "6, olsrd-lq, etx-ff, LinkQualityLevel 2",
        "4, olsrd-lq, etx-ffeth, LinkQualityAlgorithm \"etx_ffeth\""
    })
    void anAlternatingLineRoutesEveryPairAndNetworkAlsoAfterEitherKindRestarts(
            int version, String dialect, String algorithm, String mode) throws Exception {
        Olsrd olsrd = Olsrd.find();
        bed.connectInLine(1, 2, 3, 4, 5);
        Path key = bed.keyFile("key", KeyFile.generate()); // olsrd must tolerate node 3's seals
        Function<Integer, String[]> settings = n -> new String[] {
            "address-families=ipv" + version,
            "dialect=" + dialect,
            "lq-algorithm=" + algorithm,
            "announce=" + network(n, version),
            "hello-interval=2s",
            "tc-interval=5s",
            "key-file=" + (n == 3 ? key : ""),
            "key-required=false"
        };
        for (int n = 1; n <= NODES; n++) {
            bed.sh(n, "ip addr add " + (version == 4 ? "192.168." + n + ".1/32" : "fd07:" + n + "::1/128") + " dev lo");
            if (n % 2 == 0) {
                startOlsrd(olsrd, n, version, mode);
            } else {
                bed.start(n, settings.apply(n));
            }
        }
        awaitPingBetweenAllPairs(version);

        // Flush the routes, or the test would pass on those that the killed daemon left.
        bed.stopWithSignal(2, "KILL");
        bed.sh(2, "ip -" + version + " route flush proto boot");
        startOlsrd(olsrd, 2, version, mode);
        awaitPingBetweenAllPairs(version);

        bed.stopWithSignal(3, "TERM");
        await(() -> assertThat(bed.routes(1)).noneMatch(route -> route.matches("(10.0.0.|fd00::)5 .*")));
        bed.start(3, settings.apply(3));
        awaitPingBetweenAllPairs(version);

        bed.stopWithSignal(3, "KILL");
        bed.sh(3, "ip -" + version + " route flush proto 98");
        bed.start(3, settings.apply(3));
        awaitPingBetweenAllPairs(version);
    }
}
