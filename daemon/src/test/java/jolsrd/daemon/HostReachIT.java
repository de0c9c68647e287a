package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.daemon.lab.Lab;
import jolsrd.daemon.lab.LabInternet;
import jolsrd.daemon.lab.Machine;
import jolsrd.daemon.lab.MobileCarrier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a host and its clients could reach before the daemon started, they reach while it runs and afterwards. */
class HostReachIT {
    @RegisterExtension
    final Testbed bed = new Testbed();

    /** Each address from which pings are sent, with its machine. */
    private final Map<String, Machine> sources = new LinkedHashMap<>();

    private final List<String> targets = new ArrayList<>(List.of(LabInternet.SERVER, MobileCarrier.IPV6_SERVER));
    private final List<String> interfaces = new ArrayList<>(List.of("wlan0"));
    private final List<String> settings = new ArrayList<>();
    private final List<String> neighborsSettings = new ArrayList<>();

    enum HostFeature {
        LAN_IN_THE_MESH,
        BRIDGE_IN_THE_MESH,
        CONTAINERS,
        VPN,
        OWN_POLICY_RULE,
        UPLINK,
        BALANCING,
        OWN_TABLE,
        MESH_HAS_A_GATEWAY
    }

    /**
     * Returns the host with the most features, and then pairs of random, complementary hosts, so that each feature is
     * both present and absent.
     */
    static Stream<List<HostFeature>> hosts() {
        Random random = new Random(1);
        return IntStream.concat(IntStream.of(-1), random.ints(2).flatMap(bits -> IntStream.of(bits, ~bits)))
                .mapToObj(bits -> Stream.of(HostFeature.values())
                        .filter(feature -> (bits >> feature.ordinal() & 1) == 1)
                        // Balancing needs the main table.
                        .filter(feature ->
                                feature != HostFeature.OWN_TABLE || (bits >> HostFeature.BALANCING.ordinal() & 1) == 0)
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("hosts")
    void theHostAndItsClientsKeepAllThatTheyCouldReach(List<HostFeature> features) throws Exception {
        bed.connectInLine(2, 1, 3);
        connectToInternet();
        for (HostFeature feature : features) {
            setUp(feature);
        }
        sources.put("", bed.machine(1));
        await(() -> assertThat(reachablePairs())
                .contains(" to " + MobileCarrier.IPV6_SERVER)
                .hasSizeGreaterThanOrEqualTo(sources.size()));
        List<String> before = reachablePairs();
        String rules = bed.sh(1, "ip rule; ip -6 rule");

        settings.add("interfaces=" + String.join(",", interfaces));
        bed.start(1, settings.toArray(String[]::new));
        bed.start(2, neighborsSettings.toArray(String[]::new));
        bed.start(3);
        bed.awaitPing(2, "10.0.0.3", "fd00::3");
        await(() -> assertThat(bed.sh(1, "ip rule; ip -6 rule")).contains("iif wlan0"));
        bed.awaitPacketsSent(1, 4, () -> {});
        await(() -> assertThat(reachablePairs()).containsAll(before));

        assertThat(bed.stopWithSignal(1, "TERM")).isZero();
        await(() -> assertThat(reachablePairs()).containsAll(before));
        assertThat(bed.sh(1, "ip rule; ip -6 rule")).isEqualTo(rules);
    }

    private void connectToInternet() throws IOException {
        LabInternet internet = new LabInternet(bed.lab);
        internet.connect(bed.machine(1), 1, LabInternet.Nat.NONE);
        new MobileCarrier(internet).addIpv6(bed.machine(1), 1);
        bed.sh(1, """
                echo 1 | tee /proc/sys/net/ipv4/ip_forward /proc/sys/net/ipv6/conf/all/forwarding
                nft 'add table inet home; add chain inet home out { type nat hook postrouting priority 100; }
                    add rule inet home out oifname wwan0 masquerade'
                """);
    }

    private void setUp(HostFeature feature) throws IOException {
        switch (feature) {
            case LAN_IN_THE_MESH -> {
                Machine client = attachClient("eth0", "10.50.0");
                bed.sh(1, "ip address add fd50::1/64 dev eth0 nodad");
                client.sh("ip address add fd50::7/64 dev eth0 nodad; ip -6 route add default via fd50::1");
                sources.put("fd50::7", client);
                interfaces.add("eth0");
                settings.add("announce=10.50.0.0/24");
            }
            case BRIDGE_IN_THE_MESH -> {
                Machine router = attachClient("eth1", "192.168.5");
                addBridge("br0", "eth1", "192.168.5");
                router.sh("ip address add 192.168.6.7 dev lo");
                bed.sh(1, "ip route add 192.168.6.0/24 via 192.168.5.7");
                sources.put("192.168.6.7", router);
                interfaces.add("br0");
            }
            case CONTAINERS -> {
                attachClient("veth0", "172.17.0");
                addBridge("docker0", "veth0", "172.17.0");
            }
            case VPN -> {
                // These are the rules with which wg-quick sends all traffic into its tunnel.
                attachClient("wg0", "10.64.0").sh("ip address add 203.0.113.9 dev lo");
                bed.sh(1, """
                        ip route add default via 10.64.0.7 table 51820
                        ip rule add not fwmark 51820 table 51820
                        ip rule add table main suppress_prefixlength 0
                        """);
                targets.add("203.0.113.9");
            }
            case OWN_POLICY_RULE -> {
                attachClient("eth2", "192.168.9").sh("ip address add 172.20.0.9 dev lo");
                bed.sh(1, """
                        ip route add 172.20.0.0/16 dev wwan0
                        ip route add 172.20.0.0/16 via 192.168.9.7 table 100
                        ip rule add to 172.20.0.0/16 table 100
                        """);
                targets.add("172.20.0.9");
            }
            case UPLINK -> settings.add("uplink.interface=wwan0");
            case BALANCING -> settings.add("balance.enabled=true");
            case OWN_TABLE -> {
                bed.sh(1, "ip rule add lookup 40; ip -6 rule add lookup 40");
                // A default route in that table would be the operator's choice to prefer the mesh's.
                settings.addAll(List.of("route.table=40", "filter.default-route=false"));
            }
            case MESH_HAS_A_GATEWAY -> neighborsSettings.add("announce=0.0.0.0/0,::/0");
        }
    }

    /** Attaches a client with the address .7 in a /24 in which the host has .1. */
    private Machine attachClient(String device, String network) throws IOException {
        Machine client = bed.lab.addMachine("behind-" + device);
        bed.lab.connect(
                bed.lab.addRadio(bed.machine(1), device, network + ".1/24"),
                bed.lab.addRadio(client, "eth0", network + ".7/24"));
        client.sh("ip route add default via " + network + ".1");
        sources.put(network + ".7", client);
        targets.add(network + ".7");
        return client;
    }

    private void addBridge(String name, String port, String network) throws IOException {
        bed.sh(1, """
                ip address flush dev %2$s; ip link add %1$s up type bridge; ip link set %2$s master %1$s
                ip address add %3$s.1/24 dev %1$s
                """.formatted(name, port, network));
    }

    private List<String> reachablePairs() throws IOException {
        List<String> pairs = new ArrayList<>();
        for (Map.Entry<String, Machine> source : sources.entrySet()) {
            String from = source.getKey();
            pairs.addAll(source.getValue()
                    .sh(targets.stream()
                            .filter(to ->
                                    !to.equals(from) && (from.isEmpty() || from.contains(":") == to.contains(":")))
                            .map(to -> "ping -n -c1 -W1 %s %s >/dev/null 2>&1 && echo '%s to %2$s' &\n"
                                    .formatted(from.isEmpty() ? "" : "-I " + from, to, from))
                            .collect(Collectors.joining("", "", "wait")))
                    .lines()
                    .toList());
        }
        return pairs;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void nodesThatShareOneNetworkAreNotTakenForClients(boolean meshHasAGateway) throws Exception {
        bed.connectInLine(3, 2, 1, 4);
        connectToInternet();
        bed.sh(1, "ip address flush dev wlan0 to 10.0.0.1; ip address add 10.0.0.1/16 dev wlan0");
        bed.start(4, "announce=" + (meshHasAGateway ? "0.0.0.0/0" : ""));
        bed.startRemaining();

        await(() -> {
            assertThat(routeToInternetFrom("10.0.0.3")).contains(meshHasAGateway ? "via 10.0.0.4" : "unreachable");
            assertThat(routeToInternetFrom("10.0.0.2")).contains(meshHasAGateway ? "via 10.0.0.4" : "dev wwan0");
            assertThat(routeToInternetFrom("10.0.0.99")).contains("dev wwan0");
        });
        // A network that the operator adds later is served too.
        bed.sh(1, "ip route add 192.168.6.0/24 via 10.0.0.99");
        await(() -> assertThat(routeToInternetFrom("192.168.6.7")).contains("dev wwan0"));
    }

    private String routeToInternetFrom(String source) throws IOException {
        return bed.machine(1)
                .run("ip", "route", "get", LabInternet.SERVER, "from", source, "iif", "wlan0")
                .output();
    }

    @Test
    void nodesReachAnAnnouncedNetworkThatIsInAnotherProgramsTable() throws Exception {
        bed.connectInLine(1, 2);
        connectToInternet();
        setUp(HostFeature.OWN_POLICY_RULE);
        bed.start(1, "announce=172.20.0.0/16");
        bed.start(2);
        bed.awaitPing(2, "172.20.0.9");
    }

    @Test
    void onlyInterfacesThatExistGetRules() throws Exception {
        bed.start(
                1,
                IntStream.range(0, 1000)
                        .mapToObj(n -> "radio" + n)
                        .collect(Collectors.joining(",", "interfaces=wlan0,", "")));
        await(() -> assertThat(bed.sh(1, "ip rule")).contains("iif wlan0"));
        assertThat(bed.sh(1, "ip rule").lines().count()).isEqualTo(3 + 3);

        Lab.Radio late = bed.lab.addRadio(bed.machine(1), "radio7", "10.0.1.1/32");
        await(() -> assertThat(bed.sh(1, "ip rule")).contains("iif " + late.name()));
    }
}
