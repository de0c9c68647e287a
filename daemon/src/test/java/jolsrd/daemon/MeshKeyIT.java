package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jolsrd.daemon.config.KeyFile;
import jolsrd.daemon.host.Installation;
import jolsrd.message.Packet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class MeshKeyIT {
    @RegisterExtension
    final Testbed bed = new Testbed();

    private final String key = KeyFile.generate();

    @Test
    void nodesWithTheKeyRouteAndOthersAreReportedAndGetNoRoutes() throws Exception {
        bed.connectInLine(1, 2, 3);
        bed.connectInLine(4, 2, 5);
        Path ours = bed.lab.directory().resolve("ours");
        bed.sh(1, "umask 022; " + Installation.launcher() + " keygen >" + ours);
        bed.start(4, "key-file=" + bed.keyFile("theirs", key));
        bed.start(5);
        bed.startRemaining("key-file=" + ours, "log-level=debug");

        bed.awaitPing(1, "10.0.0.3", "fd00::3");
        await(() -> assertThat(bed.show(2, "problems"))
                .contains(
                        "'other_key','address':'10.0.0.4'",
                        "'no_key','address':'10.0.0.5'",
                        "'other_key','address':'fd00::4'"));
        await(() -> assertThat(bed.show(5, "problems")).contains("'key_needed','address':'10.0.0.2'"));
        bed.awaitPacketsSent(4, 10, () -> {
            assertThat(bed.routes(2)).containsExactly("10.0.0.1", "10.0.0.3", "fd00::1", "fd00::3");
            assertThat(bed.routes(4)).isEmpty();
            assertThat(bed.routes(5)).isEmpty();
        });
        assertThat(bed.log(2) + bed.show(2, "status"))
                .contains("10.0.0.4 signs with another key", "'authentication':'required'")
                .doesNotContain(Files.readString(ours).substring(20, 40));
    }

    /**
     * The recorded packets announce a network that is gone by now, and include a goodbye that would remove a valid
     * route.
     */
    @Test
    void replayedPacketsAreDroppedAlsoFromAnotherAddressOrAfterARestart() throws Exception {
        String keyed = "key-file=" + bed.keyFile("key", key);
        bed.connectInLine(1, 2, 9, 1);
        List<byte[]> recording = new ArrayList<>();
        try (DatagramChannel stranger = bed.olsrSocket(9)) {
            bed.start(1, keyed, "address-families=ipv4");
            bed.start(2, keyed, "address-families=ipv4", "announce=192.168.2.0/24");
            await(() -> assertThat(bed.routes(1)).hasSize(2));
            bed.stopWithSignal(2, "TERM");
            await(() -> assertThat(bed.routes(1)).isEmpty());
            stranger.configureBlocking(false);
            ByteBuffer buffer = ByteBuffer.allocate(1500);
            for (SocketAddress from = stranger.receive(buffer); from != null; from = stranger.receive(buffer.clear())) {
                if (from.equals(new InetSocketAddress("10.0.0.2", Packet.PORT))) {
                    recording.add(Arrays.copyOf(buffer.array(), buffer.position()));
                }
            }
            assertReplayIsDropped(stranger, recording, "other_key", List.of());
        }
        // Node 9 sends from node 2's address but does not answer ARP for it, since ARP spoofing is not under test.
        bed.sh(9, "ip address add 10.0.0.2/32 dev wlan0; echo 8 >/proc/sys/net/ipv4/conf/wlan0/arp_ignore");
        try (DatagramChannel impostor = bed.machine(9)
                .callInNamespace(() -> DatagramChannel.open(StandardProtocolFamily.INET)
                        .setOption(StandardSocketOptions.SO_BROADCAST, true)
                        .bind(new InetSocketAddress("10.0.0.2", Packet.PORT)))) {

            assertReplayIsDropped(impostor, recording, "replayed", List.of());

            bed.start(2, keyed, "address-families=ipv4");
            await(() -> assertThat(bed.routes(1)).containsExactly("10.0.0.2"));
            assertReplayIsDropped(impostor, recording, "unproven", List.of("10.0.0.2"));

            bed.stopWithSignal(2, "TERM");
            bed.stopWithSignal(1, "TERM");
            assertThat(bed.log(1).split("10.0.0.2 is lost", -1)).hasSizeLessThanOrEqualTo(3);
            bed.start(1, keyed, "address-families=ipv4");
            await(() -> assertThat(bed.show(1, "status")).contains("'address':'10.0.0.1'"));
            assertReplayIsDropped(impostor, recording, "unproven", List.of());
            assertThat(bed.show(1, "links")).isEqualTo("{'links':[]}\n");
        }
    }

    private void assertReplayIsDropped(
            DatagramChannel socket, List<byte[]> recording, String droppedAs, List<String> routes) throws Exception {
        assertThat(recording).hasSizeGreaterThan(3);
        for (byte[] packet : recording) {
            long before = bed.dropCount(1, droppedAs);
            Testbed.broadcast(socket, packet);
            await(() -> assertThat(bed.dropCount(1, droppedAs)).isGreaterThan(before));
            assertThat(bed.routes(1)).isEqualTo(routes);
        }
    }

    @Test
    void aLiveMeshAdoptsAKeyAndChangesItWithNoPingLost() throws Exception {
        bed.connectInLine(1, 2, 3);
        for (int n = 1; n <= 3; n++) {
            Files.writeString(settingsFile(n), "");
            bed.launch(
                    n,
                    bed.machine(n)
                            .daemonCommand(List.of(
                                    "--config", settingsFile(n).toString(), "--set", "hello-interval=500ms", "wlan0")));
        }
        bed.awaitPing(1, "10.0.0.3");
        String next = KeyFile.generate();

        assertThat(bed.pingsLostDuring(1, "10.0.0.3", () -> {
                    reloadEach(false, key);
                    reloadEach(true, key);
                    reloadEach(true, key, next);
                    reloadEach(true, next);
                    bed.awaitPacketsSent(2, 24, () -> {}); // longer than any HELLO under the old key is valid
                }))
                .isEmpty();

        assertThat(bed.show(2, "links")).contains("'lq':1.00").doesNotContain("'lq':0");
        bed.connectInLine(3, 4);
        bed.start(4, "key-file=" + bed.keyFile("old", key));
        await(() -> assertThat(bed.show(3, "problems")).contains("'other_key','address':'10.0.0.4'"));
    }

    private Path settingsFile(int n) {
        return bed.lab.directory().resolve(n + ".toml");
    }

    private void reloadEach(boolean required, String... keys) throws Exception {
        for (int n = 1; n <= 3; n++) {
            Files.writeString(
                    settingsFile(n),
                    "key-required = " + required + "\nkey-file = '" + bed.keyFile(n + ".key", keys) + "'");
            assertThat(bed.jolsrd(n, "reload").output()).startsWith("Reloaded: changed");
        }
        for (int n = 1; n <= 3; n++) {
            bed.awaitPacketsSent(n, 4, () -> {});
        }
    }
}
