package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import jolsrd.daemon.lab.LabInternet;
import jolsrd.daemon.lab.Machine;
import jolsrd.daemon.lab.MobileCarrier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The lab's Internet has no route to the mesh, so the source address that its server sees identifies the gateway. */
class BalancingIT {
    private static final String BALANCING_ENABLED = "balance.enabled=true";

    @RegisterExtension
    final Testbed bed = new Testbed();

    private LabInternet internet;
    private ServerSocket server;

    @BeforeEach
    void createInternet() throws IOException {
        internet = new LabInternet(bed.lab);
        server = internet.server().callInNamespace(() -> new ServerSocket(9000));
        server.setSoTimeout(1000);
    }

    @AfterEach
    void closeServer() throws IOException {
        server.close();
    }

    private void startGateway(int n) throws IOException {
        startGateway(n, "olsr");
    }

    private void startGateway(int n, String protocol) throws IOException {
        internet.connect(bed.machine(n), n, LabInternet.Nat.PLAIN);
        bed.start(
                n,
                BALANCING_ENABLED,
                "protocol=" + protocol,
                "uplink.interface=wwan0",
                "uplink.share=true",
                "uplink.probe=" + LabInternet.SERVER,
                "bandwidth.interface.wwan0=1");
    }

    /** Sends 2 Mbit/s from one machine to a neighbor, as load that does not come from any client. */
    private void startBackgroundLoad(Machine from, String to) throws IOException {
        from.start(List.of("ping", "-nq", "-i0.005", "-s1200", "-w300", to));
    }

    private record Connection(Socket near, Socket far) implements AutoCloseable {
        /** Checks that data passes in both directions, in packets of the full size. */
        void assertCarriesData() throws Exception {
            for (List<Socket> ends : List.of(List.of(near, far), List.of(far, near))) {
                ends.get(1).setSoTimeout(60_000);
                ends.get(0).getOutputStream().write(new byte[10_000]);
                assertThat(ends.get(1).getInputStream().readNBytes(10_000)).hasSize(10_000);
            }
        }

        @Override
        public void close() throws IOException {
            try (near;
                    far) {
                near.shutdownOutput();
            }
        }
    }

    private Connection awaitConnectionVia(Machine client, int gateway) throws Exception {
        return awaitConnectionVia(client, LabInternet.SERVER, "198.18." + gateway + ".2");
    }

    private Connection awaitIpv6ConnectionVia(Machine client, int gateway) throws Exception {
        return awaitConnectionVia(client, MobileCarrier.IPV6_SERVER, "2001:db8:" + gateway + ":0:0:0:0:2");
    }

    private Connection awaitConnectionVia(Machine client, String serverAddress, String exit) throws Exception {
        List<Connection> made = new ArrayList<>();
        await(() -> {
            Socket near = client.callInNamespace(() -> new Socket());
            try {
                client.callInNamespace(() -> {
                    near.connect(new InetSocketAddress(serverAddress, 9000), 1000);
                    return near;
                });
                Socket far = server.accept();
                while (far.getPort() != near.getLocalPort()) {
                    far.close();
                    far = server.accept();
                }
                made.add(0, new Connection(near, far));
            } catch (IOException notYet) {
                near.close();
                throw new AssertionError(notYet);
            }
            assertThat(made.get(0).far().getInetAddress().getHostAddress()).isEqualTo(exit);
        });
        for (Connection wrong : made.subList(1, made.size())) {
            wrong.close();
        }
        return made.get(0);
    }

    @Test
    void newConnectionsLeaveALoadedGatewayAndOldOnesStayUntilItDies() throws Exception {
        // The way to the second gateway leads through the first, and through a plain node.
        bed.connectInLine(1, 2, 3, 4);
        startGateway(2);
        startGateway(4);
        bed.start(1, BALANCING_ENABLED, "announce=192.168.1.0/24");
        bed.start(3, "metric=hops", "timers=fixed");
        Machine laptop = bed.lab.addMachine("laptop");
        bed.sh(
                1,
                "ip link add lan0 up type veth peer name eth0 netns " + laptop.pid()
                        + "; ip address add 192.168.1.1/24 dev lan0");
        laptop.sh("ip link set eth0 up; ip address add 192.168.1.2/24 dev eth0; ip route add default via 192.168.1.1");
        await(() -> assertThat(bed.show(1, "gateways"))
                .contains("'rank':1,'gateway':'10.0.0.2','chosen':true", "'rank':2,'gateway':'10.0.0.4'"));
        await(() -> assertThat(bed.log(1)).contains("Internet go by 10.0.0.2"));

        try (Connection old = awaitConnectionVia(bed.machine(1), 2)) {
            startBackgroundLoad(bed.machine(2), "100.64.2.1");
            try (Connection moved = awaitConnectionVia(bed.machine(1), 4);
                    Connection forwarded = awaitConnectionVia(laptop, 4)) {
                for (Connection each : List.of(old, moved, forwarded)) {
                    each.assertCarriesData();
                }
                assertThat(bed.stopWithSignal(1, "USR1")).isZero();
                bed.start(1, BALANCING_ENABLED, "announce=192.168.1.0/24");
                moved.assertCarriesData();
                await(() -> assertThat(bed.show(1, "gateways")).contains("'gateway':'10.0.0.4','chosen':true"));
                for (Connection each : List.of(old, moved, forwarded)) {
                    each.assertCarriesData();
                }
            }
        }

        // A network that is not announced needs the operator's NAT, and so keeps to the routes.
        bed.sh(
                1,
                "ip address add 192.168.2.1/24 dev lan0; nft 'add table ip t; add chain ip t c { type nat "
                        + "hook postrouting priority 100; }; add rule ip t c ip saddr 192.168.2.2 oifname "
                        + "wlan0 masquerade'");
        laptop.sh("ip address add 192.168.2.2/24 dev eth0; ip route change default via 192.168.2.1");
        awaitConnectionVia(laptop, 2).close();

        // A running ping counts as one connection, which must also be moved off the dead gateway.
        Process ping = bed.machine(1).start(List.of("ping", "-n", "-i0.5", "-w200", LabInternet.SERVER));
        await(() -> assertThat(bed.log(1)).contains("bytes from " + LabInternet.SERVER));
        new MobileCarrier(internet).setBlackholed(4, true);
        awaitConnectionVia(bed.machine(1), 2).close();
        int logged = bed.log(1).length();
        await(() -> assertThat(bed.log(1).substring(logged)).contains("bytes from " + LabInternet.SERVER));
        ping.destroy();

        bed.stopWithSignal(1, "TERM");
        assertThat(bed.sh(1, "ip link; ip rule; ip route show table all; nft list ruleset"))
                .doesNotContain("jolsrd", "lookup 699", "table 699", "proto 98");
    }

    @Test
    void newIpv6ConnectionsLeaveALoadedGatewayAndOldOnesOutlastARestart() throws Exception {
        bed.connectInLine(1, 2, 3, 4);
        for (int n : List.of(2, 4)) {
            internet.connect(bed.machine(n), n, LabInternet.Nat.NONE);
            new MobileCarrier(internet).addIpv6(bed.machine(n), n);
            bed.start(
                    n,
                    BALANCING_ENABLED,
                    "uplink.interface=wwan0",
                    "uplink.share=true",
                    "uplink.probe=" + MobileCarrier.IPV6_SERVER,
                    "bandwidth.interface.wwan0=1");
        }
        String[] client = {BALANCING_ENABLED, "address-families=ipv6", "announce=fd01::/64"};
        bed.start(1, client);
        bed.startRemaining();
        Machine laptop = bed.lab.addMachine("laptop");
        bed.sh(
                1,
                "ip link add lan0 up type veth peer name eth0 netns " + laptop.pid()
                        + "; ip address add fd01::1/64 dev lan0 nodad");
        laptop.sh("ip link set eth0 up; ip address add fd01::2/64 dev eth0 nodad; ip route add default via fd01::1");
        await(() -> assertThat(bed.show(1, "gateways"))
                .contains("'rank':1,'gateway':'fd00::2','chosen':true", "'rank':2,'gateway':'fd00::4'"));
        await(() -> assertThat(bed.log(1)).contains("Internet go by fd00::2"));
        try (Connection old = awaitIpv6ConnectionVia(bed.machine(1), 2)) {
            startBackgroundLoad(bed.machine(2), "198.18.2.1");
            try (Connection moved = awaitIpv6ConnectionVia(bed.machine(1), 4);
                    Connection forwarded = awaitIpv6ConnectionVia(laptop, 4)) {
                assertThat(bed.stopWithSignal(1, "USR1")).isZero();
                bed.start(1, client);
                moved.assertCarriesData();
                await(() -> assertThat(bed.show(1, "gateways")).contains("'gateway':'fd00::4','chosen':true"));
                for (Connection each : List.of(old, moved, forwarded)) {
                    each.assertCarriesData();
                }
            }
        }
        bed.stopWithSignal(1, "TERM");
        assertThat(bed.sh(1, "ip link; ip -6 rule; ip -6 route show table all; nft list ruleset"))
                .doesNotContain("jolsrd", "lookup 699", "table 699", "proto 98");
    }

    @Test
    void newConnectionsLeaveALoadedGatewayInAMeshOfClusters() throws Exception {
        bed.connectInLine(1, 2, 3, 4);
        startGateway(2, "bic");
        startGateway(4, "bic");
        bed.startRemaining(BALANCING_ENABLED, "protocol=bic");
        await(() -> assertThat(bed.show(1, "gateways"))
                .contains("'rank':1,'gateway':'10.0.0.2','chosen':true", "'rank':2,'gateway':'10.0.0.4'"));

        startBackgroundLoad(bed.machine(2), "100.64.2.1");
        try (Connection moved = awaitConnectionVia(bed.machine(1), 4)) {
            moved.assertCarriesData();
        }
    }

    @Test
    void anInheritedGatewayKeepsItsConnectionsLongerThanItsRoutes() throws Exception {
        bed.connectInLine(1, 2);
        startGateway(2);
        bed.start(1, BALANCING_ENABLED);
        Testbed.Check gatewayRouteExists =
                () -> assertThat(bed.sh(1, "ip route show table all")).contains("via 10.0.0.2 dev jolsrd-gw0");
        await(gatewayRouteExists);
        bed.stopWithSignal(1, "USR1");
        bed.stopWithSignal(2, "KILL");
        bed.start(1, BALANCING_ENABLED, "timers=fixed");

        // A newly heard gateway counts as reachable only after the balancer's next periodic review.
        await(() -> assertThat(bed.routes(1)).isEmpty());
        bed.awaitPacketsSent(1, 6, gatewayRouteExists);
        await(() -> assertThat(bed.log(1)).contains("open connections no longer go by 10.0.0.2"));
        await(() -> assertThat(bed.sh(1, "ip route show table all")).doesNotContain("via 10.0.0.2"));
    }

    @Test
    void trafficBypassesABusyRelayThroughTwoWaypoints() throws Exception {
        // From each of 1, 3 and 4 the routed way to the gateway 6 is through 2.
        bed.connectInLine(1, 2, 6);
        bed.connectInLine(1, 3, 4, 5, 6);
        bed.connectInLine(3, 2, 4);
        startGateway(6);
        bed.start(2, BALANCING_ENABLED, "bandwidth.interface.wlan0=1");
        bed.startRemaining(BALANCING_ENABLED);
        bed.awaitPing(2, "10.0.0.6");
        startBackgroundLoad(bed.machine(2), "10.0.0.6");
        await(() -> assertThat(bed.show(1, "gateways"))
                .containsPattern("'chosen':true[^}]*'waypoints':\\['10.0.0.[34]','10.0.0.5'\\],"
                        + "'path':\\['10.0.0.3','10.0.0.4','10.0.0.5','10.0.0.6'\\]"));
        bed.dissectPackets(2);
        assertThat(bed.sh(1, "ip route get 10.0.0.6")).contains("via 10.0.0.2");

        // The relay now passes no tunnel, so only the detour can carry the connection.
        bed.sh(
                2,
                "nft 'add table ip t; add chain ip t c { type filter hook forward priority 0; }; add rule ip "
                        + "t c udp dport 6982 drop; add rule ip t c ip daddr " + LabInternet.SERVER + " drop'");
        try (Connection connection = awaitConnectionVia(bed.machine(1), 6)) {
            connection.assertCarriesData();
        }
    }
}
