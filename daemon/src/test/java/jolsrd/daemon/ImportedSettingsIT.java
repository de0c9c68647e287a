package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import jolsrd.daemon.host.Installation;
import jolsrd.daemon.lab.Machine;
import jolsrd.message.Body;
import jolsrd.message.Hna;
import jolsrd.message.LqHello;
import jolsrd.message.LqTc;
import jolsrd.message.Message;
import jolsrd.message.Mid;
import jolsrd.message.Packet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Runs olsrd's configurations from src/test/resources/olsrd on node 1: imported under jolsrd, and as the control under
 * olsrd itself. Both must pass the same checks. The other nodes run jolsrd.
 */
@ParameterizedClass
@EnumSource(ImportedSettingsIT.Daemon.class)
class ImportedSettingsIT {
    enum Daemon {
        JOLSRD,
        OLSRD
    }

    @Parameter
    Daemon daemon;

    @RegisterExtension
    final Testbed bed = new Testbed();

    private void run(int n, String name) throws IOException {
        Path file = Path.of("src/test/resources/olsrd", name).toAbsolutePath();
        if (daemon == Daemon.OLSRD) {
            Olsrd.find().start(bed, n, Files.readString(file).replaceAll(".*olsrd_secure.*", ""));
        } else {
            Path settings = bed.lab.directory().resolve("imported" + n + ".toml");
            bed.machine(n).run("sh", "-c", Installation.launcher() + " config import " + file + " >" + settings);
            bed.launch(n, bed.machine(n).daemonCommand(List.of("--config", settings.toString())));
        }
    }

    private void startNeighbor(int n, String... settings) throws IOException {
        bed.start(
                n,
                Stream.concat(Stream.of("dialect=olsrd-lq", "address-families=ipv4"), Stream.of(settings))
                        .toArray(String[]::new));
    }

    private MessageRecorder recorder(int n) throws IOException {
        return new MessageRecorder(bed.machine(n), "0.0.0.0", Packet.PORT);
    }

    private static Message awaitFirst(MessageRecorder recorder, Class<? extends Body> kind) throws Exception {
        await(() -> assertThat(recorder.originals(kind)).isNotEmpty());
        return recorder.originals(kind).get(0);
    }

    private static long helloSeconds(MessageRecorder recorder) throws Exception {
        return ((LqHello) awaitFirst(recorder, LqHello.class).body())
                .hello()
                .interval()
                .duration()
                .toSeconds();
    }

    private String routeTo(int n, String address) throws IOException {
        return bed.machine(n).run("ip", "route", "get", address).output();
    }

    @Test
    void aSlowCableDoesNotSlowTheRadio() throws Exception {
        bed.connectInLine(1, 2);
        bed.lab.connect(bed.lab.addRadio(bed.machine(1), "eth0", "10.0.1.1/32"), bed.radio(3));
        try (MessageRecorder radio = recorder(2);
                MessageRecorder cable = recorder(3)) {
            run(1, "interval-leak.conf");
            assertThat(helloSeconds(radio)).isEqualTo(2);
            assertThat(helloSeconds(cable)).isEqualTo(20);
        }
    }

    @Test
    void onlyTheChosenAddressIsUsed() throws Exception {
        bed.lab.connect(bed.lab.addRadio(bed.machine(1), "eth0", "192.168.1.1/24", "10.98.0.1/16"), bed.radio(2));
        try (MessageRecorder recorder = recorder(2)) {
            run(1, "second-address.conf");
            await(() -> assertThat(recorder.originals(LqHello.class)).hasSizeGreaterThan(3));
            assertThat(recorder.sources()).containsExactly("10.98.0.1");
            assertThat(awaitFirst(recorder, LqHello.class).originator()).hasToString("10.98.0.1");
            assertThat(recorder.originals(Mid.class)).isEmpty();
        }
    }

    @Test
    void aTunnelWithoutBroadcastsCarriesTheMesh() throws Exception {
        bed.lab.connect(
                bed.lab.addRadio(bed.machine(1), "tun0", "10.96.0.1/30"),
                bed.lab.addRadio(bed.machine(2), "tun0", "10.96.0.2/30"));
        for (int n = 1; n <= 2; n++) {
            bed.sh(
                    n,
                    "nft 'table ip t { chain c { type filter hook input priority 0; "
                            + "fib daddr type broadcast drop; }; }'");
        }
        run(1, "unicast-peer.conf");
        startNeighbor(2, "interfaces=tun0", "interface.tun0.destination=10.96.0.1", "announce=10.0.0.2/32");
        bed.awaitPing(1, "10.0.0.2");
    }

    @Test
    void twoCablesBeatOneRadioHop() throws Exception {
        bed.connectInLine(1, 3);
        bed.lab.connect(
                bed.lab.addRadio(bed.machine(1), "eth0", "10.1.0.1/24"),
                bed.lab.addRadio(bed.machine(2), "eth0", "10.1.0.2/24"));
        bed.lab.connect(
                bed.lab.addRadio(bed.machine(2), "eth1", "10.2.0.2/24"),
                bed.lab.addRadio(bed.machine(3), "eth1", "10.2.0.3/24"));
        run(1, "ether.conf");
        for (int n = 2; n <= 3; n++) {
            startNeighbor(n, "interfaces=wlan0,eth*", "lq-algorithm=etx-ffeth", "interface.eth*.mode=cable");
        }
        await(() -> {
            assertThat(bed.show(3, "links")).containsPattern("10.0.0.1[^}]*'symmetric'");
            assertThat(routeTo(1, "10.0.0.3")).contains("via 10.1.0.2");
            assertThat(routeTo(3, "10.0.0.1")).contains("via 10.2.0.2");
        });
    }

    /** Starts two neighbors, of which the files single out node 2 as 10.99.0.2. */
    private void runWithTwoNeighbors(String file) throws Exception {
        bed.connectInLine(2, 1, 3);
        bed.sh(2, "ip addr del 10.0.0.2/32 dev wlan0; ip addr add 10.99.0.2/32 dev wlan0");
        run(1, file);
        startNeighbor(2);
        startNeighbor(3);
    }

    @Test
    void aNeighborsFactorReplacesTheDefault() throws Exception {
        runWithTwoNeighbors("mult-override.conf");
        // olsrd stops updating a quality that is within about a tenth of its final value.
        await(() -> {
            assertThat(bed.show(2, "routes")).containsPattern("'10.0.0.1[^}]*'cost':1(\\.0\\d*)?[,}]");
            assertThat(bed.show(3, "routes")).containsPattern("'10.0.0.1[^}]*'cost':4(\\.\\d+)?[,}]");
        });
    }

    @Test
    void aSmallFactorBlocksTheLink() throws Exception {
        runWithTwoNeighbors("mult-block.conf");
        await(() -> {
            assertThat(bed.show(2, "links")).contains("'symmetric'");
            assertThat(bed.show(3, "routes")).containsPattern("'10.0.0.1[^}]*'cost':1(\\.0\\d*)?[,}]");
        });
        assertThat(routeTo(1, "10.99.0.2")).contains("unreachable");
        assertThat(bed.routes(2)).isEmpty();
    }

    @Test
    void fastTcsStayNearAndHnasStaySlow() throws Exception {
        bed.connectInLine(2, 1, 3);
        try (MessageRecorder recorder = recorder(3)) {
            run(1, "fast-fisheye.conf");
            startNeighbor(2);
            await(() -> assertThat(recorder.originals(LqTc.class)).anyMatch(tc -> tc.ttl() == 16));
            recorder.forget();
            await(() -> assertThat(recorder.originals(LqTc.class)).hasSizeGreaterThanOrEqualTo(32));

            List<Message> tcs = recorder.originals(LqTc.class).subList(0, 32);
            assertThat(tcs).filteredOn(tc -> tc.ttl() == Message.MAX_TTL).hasSize(4);
            assertThat(tcs).filteredOn(tc -> tc.ttl() == 2).hasSize(16);
            assertThat(recorder.originals(Hna.class)).hasSizeBetween(1, 3);
        }
    }

    @Test
    void anotherPortIsUsed() throws Exception {
        bed.connectInLine(1, 2);
        run(1, "drowned-warnings.conf");
        startNeighbor(2, "port=1698");
        bed.awaitPing(2, "10.0.0.1");
    }

    @Test
    void theNodeAnswersOnItsMainAddressAndSendsFromIt() throws Exception {
        bed.connectInLine(1, 2);
        run(1, "source-address.conf");
        startNeighbor(2);
        bed.awaitPing(2, "10.97.0.1");
        assertThat(routeTo(1, "10.0.0.2")).contains("src 10.97.0.1");
    }

    @Test
    void aLearnedDefaultRouteHasATableOfItsOwn() throws Exception {
        bed.connectInLine(1, 2);
        bed.lab.addRadio(bed.machine(1), "wan0", "192.0.2.2/24");
        bed.sh(
                1,
                "ip route add default via 192.0.2.1; "
                        + "ip rule add pref 1000 lookup 40; ip rule add pref 40000 lookup 41");
        run(1, "table-split.conf");
        startNeighbor(2, "announce=0.0.0.0/0");
        await(() ->
                assertThat(bed.sh(1, "ip route show table all")).containsPattern("default via 10.0.0.2 .*table 41"));

        assertThat(bed.sh(1, "ip route show table 40")).contains("10.0.0.2").doesNotContain("default");
        assertThat(routeTo(1, "203.0.113.1")).contains("dev wan0");
        bed.sh(1, "ip route del default");
        assertThat(routeTo(1, "203.0.113.1")).contains("via 10.0.0.2");
    }

    @Test
    void aGatewayAnnouncesOnlyWhileItsUplinkWorks() throws Exception {
        bed.connectInLine(1, 2);
        Machine internet = bed.lab.addMachine("internet");
        bed.lab.connect(
                bed.lab.addRadio(bed.machine(1), "wan0", "192.0.2.2/24"),
                bed.lab.addRadio(internet, "eth0", "192.0.2.1/24"));
        bed.sh(1, "ip route add default via 192.0.2.1");
        run(1, "dynamic-gateway.conf");
        startNeighbor(2);
        await(() -> assertThat(bed.routes(2)).contains("default via 10.0.0.1"));

        internet.sh("ip addr flush dev eth0");
        // olsrd withdraws nothing, so its network stays in the neighbor's table until the HNA has expired.
        Testbed.Check isWithdrawn = daemon == Daemon.JOLSRD
                ? () -> assertThat(bed.routes(2)).containsExactly("10.0.0.1")
                : () -> assertThat(bed.show(2, "gateways")).containsPattern("'valid_s':2[0-6]\\d");
        await(isWithdrawn);
    }
}
