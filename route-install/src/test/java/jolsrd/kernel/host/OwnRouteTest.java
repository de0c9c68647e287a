package jolsrd.kernel.host;

import static jolsrd.kernel.Sandbox.await;
import static jolsrd.kernel.Sandbox.ip;
import static jolsrd.kernel.Sandbox.route;
import static jolsrd.kernel.Sandbox.sh;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.Sandbox;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.route.Destination;
import jolsrd.kernel.route.RouteMark;
import jolsrd.kernel.rule.Rule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(Sandbox.class)
class OwnRouteTest implements HostListener {
    private static final String NO_DEVICE = "none";

    private volatile String device = "not reported";

    @TempDir
    Path directory;

    @Override
    public void devicesChanged(List<Device> present) {}

    @Override
    public void neighborUnreachable(int device, InetAddress neighbor) {}

    @Override
    public void neighborSilent(int device, InetAddress neighbor, int probes) {}

    @Override
    public void ownRoutesChanged(List<OwnRoute> routes) {
        routes.forEach(route -> device = route.device().orElse(NO_DEVICE));
    }

    private Host startGateway(Set<Rule> tableRules) throws IOException {
        Host host = new Host(new RouteMark(40, 98, 6980), 41, directory.resolve("sysctls"), Duration.ZERO, this);
        host.follow(new Policy(
                Map.of(IpVersion.IPV4, new Policy.Transit(List.of("mesh0"), true)),
                Optional.empty(),
                Optional.empty(),
                tableRules,
                new Policy.Offer(List.of(new Destination(ip("0.0.0.0"), 0)), List.of("mesh0"))));
        host.changeRoutes(List.of(route("10.0.0.2", 32, null), route("0.0.0.0", 0, "10.0.0.2")), List.of());
        return host;
    }

    @Test
    void onlyAnOrdinaryRouteOfTheMainTableThatLeavesTheMeshCounts() throws IOException {
        try (Host ignored = startGateway(Set.of())) {
            for (String other : List.of(
                    "default via 10.0.0.7 dev mesh0 onlink",
                    "default dev mesh0",
                    "unreachable default",
                    "default via 192.168.1.1 table 77",
                    "0.0.0.0/1 via 192.168.1.1")) {
                sh("ip route add " + other + "; ip route add default via 192.168.1.1 metric 9");
                await(() -> device, "lan0");
                sh("ip route del default metric 9");
                await(() -> device, NO_DEVICE);
                sh("ip route del " + other);
            }
        }
    }

    @Test
    void aMultipathRouteCountsByItsHopThatLeavesTheMesh() throws IOException {
        try (Host ignored = startGateway(Set.of())) {
            sh("ip route add default nexthop via 10.0.0.2 dev mesh0 onlink nexthop via 192.168.1.1");
            await(() -> device, "lan0");
            assertThat(sh("ip route show table 6981")).contains("default via 192.168.1.1");
        }
    }

    @Test
    void aRouteWithoutCarrierDoesNotCount() throws IOException {
        try (Host ignored = startGateway(Set.of())) {
            sh("ip route add default via 192.168.1.1");
            await(() -> device, "lan0");
            sh("ip link set mesh0 down");
            await(() -> device, NO_DEVICE);
        }
    }

    @Test
    void aRouterOnAMeshInterfacesLanCountsUntilItTurnsOutToBeANode() throws IOException {
        try (Host host = startGateway(Set.of())) {
            sh("ip address add 10.0.5.1/24 dev mesh0; ip route add default via 10.0.5.254");
            await(() -> device, "mesh0");
            host.changeRoutes(List.of(route("10.0.5.254", 32, null)), List.of());
            await(() -> device, NO_DEVICE);
        }
    }

    @Test
    void probesKeepToTheOwnRouteAndOtherNodesFollowTheOperatorsRuleIntoAVpn() throws IOException {
        try (Host ignored = startGateway(Set.of(new Rule(IpVersion.IPV4, 100, "", 0, 40, -1)))) {
            sh("""
                    echo 1 >/proc/sys/net/ipv4/ip_forward
                    ip rule add priority 32700 lookup 41
                    ip rule add priority 32701 iif mesh0 lookup 77
                    ip route add default via 192.168.1.77 table 77
                    ip route add default via 192.168.1.1""");
            await(
                    () -> sh("ip route get 192.0.2.1 from 10.0.0.2 iif mesh0 || true")
                            .contains("192.168.1.77"),
                    true);
            await(() -> device, "lan0");
            assertThat(sh("ip route get 192.0.2.1 mark 0x6980")).contains("via 192.168.1.1");
            assertThat(sh("ip rule")).containsPattern("(?m)^98:.*fwmark 0x6980");
        }
    }
}
