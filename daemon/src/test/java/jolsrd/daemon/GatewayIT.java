package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import jolsrd.daemon.lab.LabInternet;
import jolsrd.daemon.lab.MobileCarrier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The lab's Internet has no route to the mesh, so a ping that is answered has passed through a gateway's NAT. */
class GatewayIT {
    @RegisterExtension
    final Testbed bed = new Testbed();

    private LabInternet internet;

    @BeforeEach
    void createInternet() throws IOException {
        internet = new LabInternet(bed.lab);
    }

    private void startGateway(int n, String probe) throws IOException {
        internet.connect(bed.machine(n), n, LabInternet.Nat.PLAIN);
        bed.start(n, "uplink.interface=wwan0", "uplink.share=true", "uplink.probe=" + probe);
    }

    /**
     * Waits until the server sees the client's datagrams come from the gateway's public address. The client keeps one
     * socket throughout, as a VPN would.
     */
    private void awaitDatagramVia(DatagramChannel client, DatagramChannel server, int gateway) throws Exception {
        await(() -> {
            while (server.receive(ByteBuffer.allocate(1)) != null) {
                Thread.onSpinWait();
            }
            try {
                client.send(ByteBuffer.allocate(1), new InetSocketAddress(LabInternet.SERVER, 9000));
            } catch (SocketException noRouteYet) {
                throw new AssertionError(noRouteYet);
            }
            Thread.sleep(50);
            assertThat(String.valueOf(server.receive(ByteBuffer.allocate(1)))).startsWith("/198.18." + gateway + ".2:");
        });
    }

    @Test
    void clientsRouteThroughAFailedGatewayToAnotherAndReturnWhenItRecovers() throws Exception {
        bed.connectInLine(1, 2, 3, 4);
        try (ServerSocket probed = internet.server().callInNamespace(() -> new ServerSocket(443, 1000));
                DatagramChannel server = internet.server()
                        .callInNamespace(() -> DatagramChannel.open().bind(new InetSocketAddress(9000)));
                DatagramChannel client = bed.machine(1).callInNamespace(DatagramChannel::open)) {
            server.configureBlocking(false);
            startGateway(2, LabInternet.SERVER);
            startGateway(4, LabInternet.SERVER + ":" + probed.getLocalPort());
            bed.startRemaining();
            awaitDatagramVia(client, server, 2);
            bed.awaitPing(3, LabInternet.SERVER);

            long start = System.nanoTime();
            new MobileCarrier(internet).setBlackholed(2, true);
            awaitDatagramVia(client, server, 4);
            System.out.printf("The client moved after %.1f s.%n", (System.nanoTime() - start) / 1e9);
            bed.awaitPing(1, LabInternet.SERVER);
            // Its probes must not be answered by way of the other gateway.
            bed.awaitPacketsSent(
                    2,
                    8,
                    () -> assertThat(bed.show(2, "uplink"))
                            .contains("'shared':[]", "none of the hosts in uplink.probe answers"));

            new MobileCarrier(internet).setBlackholed(2, false);
            awaitDatagramVia(client, server, 2);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"uplink.interface=", "uplink.interface=wwan0"})
    void aRelayThatDoesNotShareForwardsNothingToItsUplink(String setting) throws Exception {
        bed.connectInLine(1, 2, 3);
        internet.connect(bed.machine(2), 2, LabInternet.Nat.PLAIN);
        bed.sh(
                2,
                "nft 'add table ip t; add chain ip t c { type filter hook postrouting priority 0; }; add "
                        + "rule ip t c oifname wwan0 iifname wlan0 counter'");
        bed.start(2, setting);
        startGateway(3, LabInternet.SERVER);
        bed.start(1);
        bed.awaitPing(1, LabInternet.SERVER);
        assertThat(bed.sh(2, "ip route get " + LabInternet.SERVER)).contains("dev wwan0");

        bed.stopWithSignal(3, "TERM");
        await(() -> assertThat(bed.routes(1)).noneMatch(route -> route.startsWith("default")));
        bed.sh(1, "ip route add default via 10.0.0.2 dev wlan0 onlink");

        assertThat(bed.machine(1)
                        .run("ping", "-n", "-c1", "-W2", LabInternet.SERVER)
                        .status())
                .isOne();
        assertThat(bed.sh(2, "nft list table ip t")).contains("packets 0 ");
    }

    @Test
    void anUplinkInTheMeshsRangeWorksAndIsReported() throws Exception {
        bed.connectInLine(1, 2);
        internet.connect(bed.machine(2), 2, LabInternet.Nat.NONE);
        // The uplink's router has the very address of node 1.
        internet.server().sh("ip address add 10.0.0.1/24 dev to2");
        bed.sh(
                2,
                "ip -4 address flush dev wwan0; ip address add 10.0.0.200/24 dev wwan0; ip route add "
                        + "default via 10.0.0.1 dev wwan0 table 77");
        bed.start(2, "uplink.interface=wwan0", "uplink.share=true", "uplink.probe=" + LabInternet.SERVER);
        bed.start(1);

        bed.awaitPing(1, "10.0.0.2", LabInternet.SERVER);
        assertThat(bed.show(2, "status")).contains("10.0.0.0/24 overlaps the mesh");
    }
}
