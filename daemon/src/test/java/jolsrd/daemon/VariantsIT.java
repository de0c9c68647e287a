package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class VariantsIT {
    @RegisterExtension
    final Testbed bed = new Testbed();

    /** Node 1 has a slow direct link to node 3, and a fast path through node 2. */
    @Test
    void widestTakesTheLongerFasterWayAndKeepsToItUnderLoad() throws Exception {
        bed.connectInLine(1, 2, 3);
        bed.lab.connect(
                bed.lab.addRadio(bed.machine(1), "wlan1", "10.0.1.1/32"),
                bed.lab.addRadio(bed.machine(3), "wlan1", "10.0.1.3/32"));
        for (int n = 1; n <= 3; n++) {
            bed.sh(n, "tc qdisc add dev wlan0 root tbf rate 20mbit burst 32k latency 20ms");
            if (n != 2) {
                bed.sh(
                        n,
                        "tc qdisc add dev wlan1 root handle 1: htb default 1; tc class add dev wlan1 parent 1: "
                                + "classid 1:1 htb rate 1mbit");
            }
        }
        bed.startRemaining("interfaces=wlan0,wlan1", "address-families=ipv4", "relays=qos2");
        Testbed.Check routesGoViaNode2 = () -> {
            assertThat(bed.routes(1)).contains("10.0.0.3 via 10.0.0.2");
            assertThat(bed.routes(3)).contains("10.0.0.1 via 10.0.0.2");
        };
        await(() -> assertThat(bed.show(1, "measurements"))
                .contains(
                        "'10.0.0.2','quantity':'capacity_mbit','value':20.000,'source':'qdisc'",
                        "'10.0.1.3','quantity':'capacity_mbit','value':1.000,'source':'qdisc'"));
        await(() -> assertThat(bed.show(3, "routes")).containsPattern("'10.0.0.1/32'[^}]*'bandwidth_mbit':20.00"));
        await(routesGoViaNode2);

        bed.machine(3).start(List.of("iperf3", "--server"));
        await(() -> assertThat(bed.sh(3, "ss -ltn")).contains(":5201"));
        Process flow = bed.machine(1)
                .start(List.of("iperf3", "--client", "10.0.0.3", "--time", "20", "--interval", "0", "--format", "k"));
        while (!flow.waitFor(200, TimeUnit.MILLISECONDS)) {
            routesGoViaNode2.run();
        }
        Matcher rate = Pattern.compile("(\\d+) Kbits/sec +receiver").matcher(bed.log(1));
        assertThat(rate.find()).isTrue();
        System.out.println("iperf3 got " + rate.group(1) + " kbit/s.");
        assertThat(Integer.parseInt(rate.group(1)))
                .as("more than the thin link can carry")
                .isGreaterThan(2000);
    }

    @Test
    void delayGoesRoundASlowLinkThoughTheClocksDiffer() throws Exception {
        bed.connectInLine(1, 2, 3);
        bed.linkFaults().connectWithDelay(bed.radio(1), bed.radio(3), Duration.ofMillis(150));
        for (int n = 1; n <= 3; n++) {
            bed.startUnder(
                    List.of(
                            "unshare",
                            "--time",
                            "--boottime",
                            Integer.toString(n * 1_000_003),
                            "--fork",
                            "--kill-child"),
                    n,
                    "metric=delay",
                    "address-families=ipv4");
        }
        await(() -> {
            assertThat(bed.show(1, "measurements"))
                    .containsPattern("'10.0.0.3','quantity':'delay_ms','value':1[4-9]\\d\\.\\d+,'source':'timestamps'");
            assertThat(bed.routes(1)).contains("10.0.0.3 via 10.0.0.2");
            assertThat(bed.routes(3)).contains("10.0.0.1 via 10.0.0.2");
        });
        bed.awaitPing(1, "10.0.0.3");
        assertThat(bed.dissectPackets(1)).contains("Metric: delay", "Held (us): ", "Bandwidth (kbit/s): ");
    }

    /**
     * Nodes 1 and 4 both hear node 3 badly, and could go through node 2. Only node 1 has hysteresis. Node 3's HELLOs
     * hold for minutes, so neither link expires, and its frequent TCs show the loss.
     */
    @Test
    void hysteresisGivesUpALinkWhileItsPacketsArriveUnsteadily() throws Exception {
        bed.connectInLine(1, 2, 4, 3, 1);
        bed.connectInLine(2, 3);
        String[] plain = {"address-families=ipv4", "timers=fixed", "metric=hops"};
        bed.start(
                1, Stream.concat(Stream.of(plain), Stream.of("hysteresis=true")).toArray(String[]::new));
        bed.start(3, "address-families=ipv4", "metric=hops", "hello-interval=20s", "tc-interval=1s");
        bed.startRemaining(plain);
        for (int n : List.of(1, 4)) {
            await(() -> assertThat(bed.routes(n)).contains("10.0.0.2", "10.0.0.3"));
            bed.linkFaults().setLossPercent(bed.radio(3), bed.radio(n), 70);
        }

        await(() -> assertThat(bed.routes(1)).contains("10.0.0.3 via 10.0.0.2"));
        assertThat(bed.routes(4)).contains("10.0.0.3");

        bed.linkFaults().setLossPercent(bed.radio(3), bed.radio(1), 0);
        await(() -> assertThat(bed.routes(1)).contains("10.0.0.3"));
    }

    /** Node 2 lies straight toward the sink, and is a dead end. Node 4 has no position. */
    @Test
    void geoCarriesAPingRoundAHoleWhileGpsdReplaysATrack() throws Exception {
        bed.connectInLine(2, 1, 3, 4, 5);
        try (ServerSocket receiver = bed.machine(1).callInNamespace(() -> new ServerSocket(5000))) {
            bed.start(1, "protocol=geo", "geo.role=source");
            bed.start(2, "protocol=geo", "geo.position=52.5,13.404");
            bed.start(3, "protocol=geo", "geo.position=52.502,13.399");
            bed.start(4, "protocol=geo");
            bed.start(5, "protocol=geo", "geo.role=sink", "geo.position=52.5,13.408");
            bed.machine(1)
                    .start(List.of(
                            "sh",
                            "-c",
                            "exec unshare --ipc gpsd --foreground --nowait --readonly "
                                    + "tcp://127.0.0.1:5000 2>/dev/null"));
            try (Socket track = receiver.accept()) {
                AtomicInteger second = new AtomicInteger();
                await(() -> {
                    track.getOutputStream().write(nmeaSentences(second.incrementAndGet()));
                    assertThat(bed.show(2, "measurements"))
                            .containsPattern("'10.0.0.1','quantity':'longitude','value':13.4000[1-9]");
                });
                assertThat(bed.show(1, "measurements")).contains("'latitude','value':52.500000,'source':'gpsd'");
                bed.awaitPing(1, "10.0.0.5", "fd00::5");
                await(() -> assertThat(bed.show(1, "sinks"))
                        .contains("'10.0.0.5','latitude':52.500000,'longitude':13.408000,'relay':'10.0.0.3'"));
                await(() -> assertThat(bed.show(1, "measurements")).doesNotContain("gpsd"));
                assertThat(bed.dissectPackets(3))
                        .contains("jolsrd geo TC", "Cost (m): ", "Longitude (1e-7 degrees): 134080000");
            }
        }
        bed.awaitPing(1, "10.0.0.5");
        bed.stopWithSignal(5, "KILL");
        await(() -> assertThat(bed.routes(1)).noneMatch(route -> route.startsWith("10.0.0.5")));
    }

    /** Returns the NMEA sentences for one second of a slow walk to the east. */
    private static byte[] nmeaSentences(int second) {
        String time = "12%02d%02d.00".formatted(second / 60, second % 60);
        String place = "5230.0000,N,01324.%04d,E".formatted(Math.min(second, 50));
        return Stream.of("GPRMC,%s,A,%s,0.2,90.0,010126,,,A", "GPGGA,%s,%s,1,08,0.9,40.0,M,45.0,M,,")
                .map(form -> form.formatted(time, place))
                .map(body -> "$%s*%02X\r\n".formatted(body, body.chars().reduce(0, (one, other) -> one ^ other)))
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.US_ASCII);
    }
}
