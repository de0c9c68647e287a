package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import jolsrd.daemon.config.KeyFile;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A ring in which the even nodes run an earlier release's daemon. */
class ReleaseIT {
    private static final String RELEASE = System.getenv("JOLSRD_RELEASE");
    private static final int NODES = 6;

    @RegisterExtension
    final Testbed bed = new Testbed();

    private void start(int n, String... settings) throws IOException {
        List<String> command = new ArrayList<>(bed.command(n, settings));
        if (n % 2 == 0) {
            command.set(0, RELEASE);
        }
        bed.launch(n, command);
    }

    private void awaitPingBetweenAllPairs(String network) throws Exception {
        for (int from = 1; from <= NODES; from++) {
            bed.awaitPing(
                    from,
                    IntStream.rangeClosed(1, NODES).mapToObj(to -> network + to).toArray(String[]::new));
        }
    }

    @ParameterizedTest
    @CsvSource({"ipv4, 10.0.0., false", "ipv6, fd00::, true"})
    void oldAndNewNodesRouteEveryPairAlsoAfterACutAndAfterEitherKindRestarts(
            String family, String network, boolean hasKey) throws Exception {
        assumeTrue(RELEASE != null, "no earlier release: run ./check --all, or set JOLSRD_RELEASE to its launcher");
        bed.connectInLine(1, 2, 3, 4, 5, 6, 1);
        String[] settings = {
            "address-families=" + family, "key-file=" + (hasKey ? bed.keyFile("key", KeyFile.generate()) : "")
        };
        for (int n = 1; n <= NODES; n++) {
            start(n, settings);
        }
        awaitPingBetweenAllPairs(network);

        bed.cut(1, 2);
        awaitPingBetweenAllPairs(network);

        // Periodic TCs are now over a minute apart, so a restarted node depends on the other kind's copies.
        for (int n : List.of(3, 4)) {
            bed.stopWithSignal(n, "TERM");
            await(() -> assertThat(bed.routes(1)).noneMatch(route -> route.startsWith(network + "2 ")));
            start(n, settings);
            awaitPingBetweenAllPairs(network);
        }
    }
}
