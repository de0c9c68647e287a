package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Checks that adaptive timers repair routes on a real kernel, and do not drop working links. Their speed is measured by
 * the benchmark.
 */
class HealingIT {
    /**
     * With these, links are valid for over two minutes and TCs come every eight, so a test cannot pass by periodic
     * messages alone.
     */
    private static final String[] SLOW_TIMERS = {"hello-interval=10s", "tc-interval=60s"};

    @RegisterExtension
    final Testbed bed = new Testbed();

    @ParameterizedTest
    @ValueSource(strings = {"10.0.0.3", "fd00::3"})
    void theKernelsProbesFindASilentCutUnderTraffic(String address) throws Exception {
        bed.connectInLine(1, 2, 3, 4, 5, 1);
        bed.startRemaining(SLOW_TIMERS);
        await(() -> assertThat(bed.routes(1)).contains("10.0.0.3 via 10.0.0.2", "fd00::3 via fd00::2"));
        bed.awaitPing(1, address);
        assertThat(bed.pingsLostDuring(1, address, () -> bed.cut(2, 3))).isNotEmpty();
        assertThat(bed.routes(1)).anyMatch(route -> route.matches(address + " via .*5"));
    }

    @Test
    void aLostCarrierBreaksLinksWithNoTrafficAtAll() throws Exception {
        bed.connectInLine(1, 2);
        bed.startRemaining(SLOW_TIMERS);
        await(() -> assertThat(bed.routes(1)).hasSize(2));
        bed.linkFaults().setCarrier(bed.radio(1), false);
        await(() -> assertThat(bed.routes(1)).isEmpty());
        bed.linkFaults().setCarrier(bed.radio(1), true);
        bed.awaitPing(1, "10.0.0.2");
    }

    @Test
    void mergingPartitionsLearnEachOthersTopologyThoughTheFirstTcsAreLost() throws Exception {
        bed.connectInLine(1, 2, 3);
        bed.connectInLine(4, 5, 6);
        bed.startRemaining("address-families=ipv4", "tc-interval=8m");
        bed.awaitPing(1, "10.0.0.3");
        bed.awaitPing(4, "10.0.0.6");
        bed.linkFaults().setLossPercent(bed.radio(3), bed.radio(2), 100);
        bed.connectInLine(3, 4);
        await(() -> assertThat(bed.routes(3)).contains("10.0.0.6 via 10.0.0.4"));
        bed.linkFaults().setLossPercent(bed.radio(3), bed.radio(2), 0);
        bed.awaitPing(1, "10.0.0.6");
    }

    @Test
    void routesToADeadNodeAreRemovedWithoutTraffic() throws Exception {
        bed.connectInLine(1, 2, 3);
        bed.startRemaining();
        await(() -> assertThat(bed.routes(1)).hasSize(4));
        bed.stopWithSignal(3, "KILL");
        await(() -> assertThat(bed.routes(1)).containsExactly("10.0.0.2", "fd00::2"));
    }

    @Test
    void linksStayUpUnderTrafficWithAFifthOfAllFramesLost() throws Exception {
        bed.connectInLine(1, 2, 3, 4);
        for (int n = 1; n < 4; n++) {
            bed.linkFaults().setLossPercent(bed.radio(n), bed.radio(n + 1), 20);
            bed.linkFaults().setLossPercent(bed.radio(n + 1), bed.radio(n), 20);
        }
        bed.startRemaining("address-families=ipv4", "hello-interval=150ms");
        await(() -> assertThat(bed.routes(1)).hasSize(3));
        bed.awaitPacketsSent(1, 80, () -> {});
        bed.pingsLostDuring(1, "10.0.0.4", () -> bed.awaitPacketsSent(1, 80, () -> {}));
        // Random loss may break a link once in thousands of probes. Too short a timeout would break each link every
        // second.
        assertThat((bed.log(1) + bed.log(2) + bed.log(3) + bed.log(4)).lines().filter(line -> line.contains("is lost")))
                .hasSizeLessThanOrEqualTo(4);
        bed.awaitPing(1, "10.0.0.4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--udp --bitrate 4M", "--parallel 4 --bidir"})
    void aSaturatedLinkIsNotDeclaredDead(String load) throws Exception {
        bed.connectInLine(1, 2, 3);
        for (int n = 1; n <= 3; n++) {
            bed.sh(n, "tc qdisc add dev wlan0 root tbf rate 2mbit burst 4k latency 500ms");
        }
        bed.startRemaining("address-families=ipv4", "hello-interval=2s");
        bed.awaitPing(1, "10.0.0.3");
        bed.machine(3).start(List.of("iperf3", "--server", "--one-off"));
        await(() -> assertThat(bed.sh(3, "ss -ltn")).contains(":5201"));
        bed.sh(1, "iperf3 --client 10.0.0.3 --time 12 " + load);
        assertThat(bed.sh(1, "tc -s qdisc show dev wlan0")).containsPattern("overlimits [1-9]");
        assertThat(bed.log(1) + bed.log(2) + bed.log(3)).doesNotContain("is lost");
    }

    /** Node 1 only sends, and never has a queue, so nothing on its own interface shows why answers are late. */
    @Test
    void aRelayWhoseQueueIsFullOfPacketsForOthersIsNotDeclaredDead() throws Exception {
        bed.connectInLine(1, 2, 3);
        bed.sh(2, "tc qdisc add dev wlan0 root tbf rate 2mbit burst 4k latency 500ms");
        bed.startRemaining("address-families=ipv4", "hello-interval=2s");
        bed.awaitPing(1, "10.0.0.3");
        bed.machine(3).start(List.of("iperf3", "--server", "--one-off"));
        await(() -> assertThat(bed.sh(3, "ss -ltn")).contains(":5201"));
        bed.sh(1, "iperf3 --client 10.0.0.3 --time 8 --udp --bitrate 2400K");
        assertThat(bed.sh(2, "tc -s qdisc show dev wlan0")).containsPattern("dropped [1-9]");
        assertThat(bed.log(1) + bed.log(2) + bed.log(3)).doesNotContain("is lost");
    }

    /**
     * Each node has a second neighbor that answers promptly, so only the delay measured on the slow link can keep that
     * link up.
     */
    @Test
    void aDownloadThroughAQueueThatTheKernelCannotSeeTakesNoLinkDown() throws Exception {
        bed.connectInLine(1, 2, 3, 4);
        bed.linkFaults().throttle(bed.radio(2), bed.radio(3), 1000, Duration.ofSeconds(3));
        bed.startRemaining("address-families=ipv4", "hello-interval=2s");
        bed.awaitPing(1, "10.0.0.4");
        bed.machine(4).start(List.of("iperf3", "--server", "--one-off"));
        await(() -> assertThat(bed.sh(4, "ss -ltn")).contains(":5201"));

        Path pings = bed.lab.directory().resolve("pings");
        bed.machine(2).start(List.of("sh", "-c", "exec ping -n -c 200 10.0.0.3 >" + pings));
        bed.sh(1, "iperf3 --client 10.0.0.4 --time 15 --congestion cubic --parallel 4");

        assertThat(Files.readString(pings))
                .as("a delay of 500 ms or more")
                .containsPattern("time=([5-9]\\d\\d|\\d{4}) ms");
        assertThat(bed.log(1) + bed.log(2) + bed.log(3) + bed.log(4)).doesNotContain("is lost");
    }

    /** A phone that saves power answers only when it wakes. A link with a long delay simulates that. */
    @Test
    void aPowerSavingHostOutsideTheMeshStaysReachableOnAMeshInterface() throws Exception {
        bed.linkFaults().connectWithDelay(bed.radio(1), bed.radio(2), Duration.ofMillis(700));
        bed.sh(1, "ip route add 10.0.0.2 dev wlan0");
        bed.sh(2, "ip route add 10.0.0.1 dev wlan0");
        bed.start(1, "address-families=ipv4");
        await(() -> assertThat(bed.sh(1, "cat /proc/sys/net/ipv4/neigh/wlan0/delay_first_probe_time"))
                .startsWith("0"));

        assertThat(bed.sh(1, "ping -n -c1 -W60 10.0.0.2")).contains(" 0% packet loss");
    }

    @Test
    void aNeighborWhoseMacAddressChangesIsFoundAgain() throws Exception {
        bed.connectInLine(1, 2, 3);
        bed.startRemaining("address-families=ipv4");
        bed.awaitPing(2, "10.0.0.1", "10.0.0.3");

        // Give node 3 a permanent entry for node 2. Otherwise its ARP request would reveal its new MAC address.
        String mac = bed.sh(2, "ip -br link show wlan0 | awk '{print $3}'").strip();
        bed.sh(
                3,
                "ip link set wlan0 address 02:00:00:00:00:33; ip neigh replace 10.0.0.2 dev wlan0 nud permanent lladdr "
                        + mac);

        bed.awaitPing(2, "10.0.0.3");
    }

    @Test
    void aFlappingLinkCostsAtMostTwiceWhatFixedTimersDo() throws Exception {
        bed.connectInLine(1, 2, 3, 4);
        bed.connectInLine(5, 6, 7, 8);
        for (int n = 1; n <= 8; n++) {
            bed.start(n, "address-families=ipv4", n <= 4 ? "timers=adaptive" : "timers=fixed");
        }
        bed.awaitPing(1, "10.0.0.4");
        bed.awaitPing(5, "10.0.0.8");
        long adaptive = -bytesSent(1);
        long fixed = -bytesSent(5);
        AtomicBoolean present = new AtomicBoolean(true);
        bed.awaitPacketsSent(8, 50, () -> {
            present.set(!present.get());
            bed.linkFaults().setCarrier(bed.radio(1), present.get());
            bed.linkFaults().setCarrier(bed.radio(5), present.get());
        });
        assertThat(bed.log(1)).contains("is lost");
        assertThat(adaptive + bytesSent(1)).isLessThanOrEqualTo(2 * (fixed + bytesSent(5)));
    }

    private long bytesSent(int first) throws IOException {
        long sum = 0;
        for (int n = first; n < first + 4; n++) {
            sum += bed.statusNumber(n, "bytes_sent");
        }
        return sum;
    }
}
