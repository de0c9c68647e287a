package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import jolsrd.daemon.config.KeyFile;
import jolsrd.daemon.host.Installation;
import jolsrd.daemon.lab.LabInternet;
import jolsrd.daemon.lab.MobileCarrier;
import jolsrd.kernel.Programs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tunnels use the kernel's WireGuard if there is one, and otherwise wireguard-go. */
class InternetLinkIT {
    private static final String STUN = "uplink.stun=" + LabInternet.SERVER;
    private static final String PUBLIC_NODE = "uplink.peers=198.18.9.2";

    @RegisterExtension
    final Testbed bed = new Testbed();

    private LabInternet internet;
    private String key;

    @BeforeEach
    void createInternet() throws IOException {
        internet = new LabInternet(bed.lab);
        key = "key-file=" + bed.keyFile("key", KeyFile.generate());
    }

    private void startStunServer() throws IOException {
        internet.server()
                .start(List.of(
                        "turnserver",
                        "-n",
                        "--stun-only",
                        "--no-cli",
                        "--no-tls",
                        "--no-dtls",
                        "--listening-ip=" + LabInternet.SERVER,
                        "--log-file=stdout",
                        "--pidfile=",
                        "--db=" + bed.lab.directory().resolve("turndb")));
    }

    private void startWithUplink(int n, String... settings) throws IOException {
        bed.startUnder(
                LabInternet.OWN_RUN_DIRECTORY,
                n,
                Stream.concat(Stream.of(key, "uplink.interface=wwan0"), Stream.of(settings))
                        .toArray(String[]::new));
    }

    private void awaitHops(int from, int to, int hops) throws Exception {
        await(() -> assertThat(bed.show(from, "routes"))
                .containsPattern("'10.0.0." + to + "/32','next_hop':'[^']*','interface':'[^']*','hops':" + hops + ","));
        await(() -> assertThat(bed.machine(from)
                        .run("ping", "-n", "-c1", "-W0.5", "10.0.0." + to)
                        .output())
                .contains("ttl=" + (65 - hops)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"protocol=olsr", "protocol=bic"})
    void theEndsOfALineBecomeNeighborsThroughTwoNatsAndBridgeACut(String protocol) throws Exception {
        bed.connectInLine(1, 2, 3, 4, 5, 6);
        Path radio = bed.lab.directory().resolve("radio.pcap");
        Process capture = startCapture("wlan0", "udp port 698", radio);
        startStunServer();
        internet.connect(bed.machine(1), 1, LabInternet.Nat.PLAIN);
        startWithUplink(1, STUN, protocol);
        startWithUplink(6, STUN, protocol);
        bed.startRemaining(key, protocol);
        awaitHops(1, 6, 5);
        assertThat(bed.show(6, "uplink")).contains("there is no such interface");

        internet.connect(bed.machine(6), 6, LabInternet.Nat.PLAIN);
        awaitHops(1, 6, 1);
        bed.awaitPing(1, "fd00::6");
        await(() -> assertThat(bed.show(1, "uplink"))
                .contains("'peer':'10.0.0.6','origin':'shortcut','state':'up','endpoint':'198.18.6.2:6980'"));

        bed.cut(3, 4);
        capture.destroy();
        capture.waitFor();
        for (int from = 1; from <= 6; from++) {
            for (int to = from + 1; to <= 6; to++) {
                bed.awaitPing(from, "10.0.0." + to);
            }
        }
        assertTransferIsEncrypted();
        if (protocol.endsWith("bic")) {
            assertThat(bed.sh(
                                    1,
                                    "tshark -n -O jolsrd -r " + radio + " -X lua_script:"
                                            + Installation.launcher().resolveSibling("../share/wireshark/jolsrd.lua"))
                            .lines()
                            .map(String::strip)
                            .distinct())
                    .contains(
                            "Protocol: BIC-OLSR (1)",
                            "Entry: member (1)",
                            "Address: 198.18.6.2",
                            "Port: 6980",
                            "jolsrd challenges")
                    .noneMatch(line -> line.matches(".*(Lua Error|Unknown value).*"));
            await(() -> assertThat(bed.show(3, "weights") + bed.show(3, "clusters"))
                    .contains("'role':'head'", "'hops':")
                    .doesNotContain("unallocated"));
        }
    }

    private Process startCapture(String device, String filter, Path file) throws Exception {
        Process capture = bed.machine(1)
                .start(List.of(
                        "dumpcap", "-q", "-i", device, "-f", filter, "-w", file.toString(), "-a", "duration:300"));
        await(() -> assertThat(file).isNotEmptyFile());
        return capture;
    }

    /**
     * Transfers data through the tunnel, and checks that it is unreadable on the uplink. Sender and receiver are not
     * the tunnel's ends, so its smaller MTU has to be discovered.
     */
    private void assertTransferIsEncrypted() throws Exception {
        Path file = bed.lab.directory().resolve("uplink.pcap");
        Process capture = startCapture("wwan0", "", file);
        byte[] secret = "for the mesh alone ".repeat(200_000).getBytes(StandardCharsets.US_ASCII);
        try (ServerSocket server = bed.machine(5).callInNamespace(() -> new ServerSocket(9000));
                Socket client = bed.machine(2).callInNamespace(() -> new Socket("10.0.0.5", 9000));
                Socket accepted = server.accept()) {
            FutureTask<byte[]> arrived = new FutureTask<>(accepted.getInputStream()::readAllBytes);
            new Thread(arrived).start();
            client.getOutputStream().write(secret);
            client.shutdownOutput();
            assertThat(Arrays.equals(arrived.get(), secret)).isTrue();
        }
        await(() -> assertThat(Files.size(file)).isGreaterThan(secret.length / 4));
        capture.destroy();
        assertThat(Files.readString(file, StandardCharsets.ISO_8859_1).contains("mesh alone"))
                .isFalse();
    }

    @Test
    void aLinkAcrossAPlainNodeReturnsAfterANewAddressAndFallsBackToRadio() throws Exception {
        bed.connectInLine(1, 2, 3);
        startStunServer();
        for (int n : List.of(1, 3)) {
            internet.connect(bed.machine(n), n, LabInternet.Nat.PLAIN);
            startWithUplink(n, STUN, "key-required=false");
        }
        bed.start(2, "timers=fixed", "metric=hops");
        awaitHops(1, 3, 1);

        new MobileCarrier(internet).changePublicAddress(3);
        await(() -> {
            awaitHops(1, 3, 1);
            assertThat(bed.show(1, "uplink")).contains("'state':'up','endpoint':'198.18.3.3:");
        });

        new MobileCarrier(internet).setBlackholed(3, true);
        await(() -> assertThat(bed.machine(1)
                        .run("ping", "-n", "-c1", "-W0.5", "10.0.0.3")
                        .output())
                .contains("ttl=63"));

        new MobileCarrier(internet).setBlackholed(3, false);
        awaitHops(1, 3, 1);
    }

    @Test
    void meshesBehindRandomNatsConnectThroughAPublicNodeThatDropsUnencryptedVxlan() throws Exception {
        bed.connectInLine(1, 2);
        bed.connectInLine(3, 4);
        internet.connect(bed.machine(9), 9, LabInternet.Nat.NONE);
        startWithUplink(9, "interfaces=", "main-address=10.0.0.99", "protocol=bic");
        for (int n : List.of(2, 3)) {
            internet.connect(bed.machine(n), n, LabInternet.Nat.RANDOM);
            startWithUplink(n, PUBLIC_NODE, "protocol=bic");
        }
        bed.startRemaining(key, "protocol=bic");

        awaitHops(1, 4, 4);
        assertThat(bed.routes(2)).contains("10.0.0.3 via 10.0.0.99");
        await(() -> assertThat(bed.show(9, "uplink")).contains("'peer':'10.0.0.2','origin':'caller','state':'up'"));

        // Send an unencrypted VXLAN frame, and then a plain datagram. Once that arrives, the frame has been handled.
        try (DatagramChannel outside = internet.server().callInNamespace(DatagramChannel::open);
                DatagramChannel proof = bed.machine(9)
                        .callInNamespace(() -> DatagramChannel.open().bind(new InetSocketAddress(9000)))) {
            outside.send(
                    ByteBuffer.wrap(
                            Arrays.copyOf(HexFormat.of().parseHex("080000000002ba00ffffffffffff0200000000770806"), 64)),
                    new InetSocketAddress("198.18.9.2", 6981));
            outside.send(ByteBuffer.allocate(1), new InetSocketAddress("198.18.9.2", 9000));
            proof.receive(ByteBuffer.allocate(1));
        }
        assertThat(bed.sh(9, "bridge fdb show dev jolsrd-inet"))
                .contains("dst 242.0.0.2")
                .doesNotContain("02:00:00:00:00:77");
    }

    @Test
    void deletedDevicesAndRulesAreRestoredAndStoppingRemovesThem() throws Exception {
        internet.connect(bed.machine(9), 9, LabInternet.Nat.NONE);
        internet.connect(bed.machine(1), 1, LabInternet.Nat.PLAIN);
        String printHostState =
                "ip -br link | cut -c1-16; ip rule; ip -6 rule; nft list ruleset; ip -4 route show table all";
        String untouched = bed.sh(1, printHostState);
        startWithUplink(9);
        startWithUplink(1, PUBLIC_NODE);
        awaitHops(1, 9, 1);

        bed.sh(1, "nft flush ruleset; ip link del $(ip -br link | grep -o '^jolwg[0-9a-f]*')");
        await(() -> assertThat(bed.sh(1, "nft list ruleset")).contains("table inet jolsrd"));
        awaitHops(1, 9, 1);

        List<ProcessHandle> helpers = ProcessHandle.of(bed.statusNumber(1, "pid"))
                .orElseThrow()
                .children()
                .toList();
        bed.stopWithSignal(1, "KILL");
        assertThat(bed.sh(1, printHostState)).contains("jolsrd-inet", "fwmark");
        bed.start(1);
        await(() -> assertThat(bed.sh(1, printHostState)).doesNotContain("jol", "fwmark", "6981"));
        await(() ->
                assertThat(helpers).allMatch(helper -> helper.info().command().isEmpty()));
        bed.stopWithSignal(1, "TERM");

        startWithUplink(1, PUBLIC_NODE);
        awaitHops(1, 9, 1);

        List<ProcessHandle> later = ProcessHandle.of(bed.statusNumber(1, "pid"))
                .orElseThrow()
                .children()
                .toList();
        assertThat(bed.stopWithSignal(1, "TERM")).isZero();
        assertThat(bed.sh(1, printHostState)).isEqualTo(untouched);
        assertThat(later).noneMatch(ProcessHandle::isAlive);
    }

    @ParameterizedTest
    @CsvSource({"nft, install nftables", "wireguard-go, install wireguard-go", "key, set key-file"})
    void aMissingProgramOrKeyIsReported(String prerequisite, String advice) throws Exception {
        assumeTrue(
                !prerequisite.equals("wireguard-go")
                        || bed.machine(2)
                                        .run("ip", "link", "add", "wg0", "type", "wireguard")
                                        .status()
                                != 0,
                "this kernel has WireGuard of its own");
        internet.connect(bed.machine(1), 1, LabInternet.Nat.NONE);
        String hide = Programs.find(prerequisite)
                .map(program -> "mount --bind /dev/null " + program + "; ")
                .orElse("");
        bed.startUnder(
                List.of("unshare", "--mount", "sh", "-c", hide + "exec \"$@\"", "-"),
                1,
                "uplink.interface=wwan0",
                prerequisite.equals("key") ? "key-file=" : key);

        await(() -> assertThat(bed.show(1, "status")).contains(advice));
        await(() -> assertThat(bed.log(1)).containsOnlyOnce(advice));
        assertThat(bed.sh(1, "ip link")).doesNotContain("jolsrd-inet");
    }

    @Test
    void aFailedUplinkSetUpIsReportedAndRetried() throws Exception {
        internet.connect(bed.machine(1), 1, LabInternet.Nat.NONE);
        Path marker = Path.of(bed.machine(1).controlSocket().toString().replace(".sock", ".uplink"));
        Files.createDirectory(marker);
        startWithUplink(1);
        await(() -> assertThat(bed.show(1, "status")).contains("cannot work on the uplink"));

        Files.delete(marker);

        await(() -> assertThat(bed.sh(1, "ip link")).contains("jolsrd-inet"));
        await(() -> assertThat(bed.show(1, "status")).doesNotContain("cannot work on the uplink"));
    }
}
