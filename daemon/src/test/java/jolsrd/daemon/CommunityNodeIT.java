package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import jolsrd.daemon.lab.LabInternet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What a node does to its host where olsrd would have RtTableDefault, SrcIpRoutes or the dyn_gw plugin. */
class CommunityNodeIT {
    private static final String PRINT_HOST_STATE =
            "ip route show table all | grep -v 'fe80\\|ff00'; ip rule; ip -6 rule; ip address show dev lo";

    private static final String SERVER = LabInternet.SERVER;

    @RegisterExtension
    final Testbed bed = new Testbed();

    private Path settingsFile() {
        return bed.lab.directory().resolve("jolsrd.toml");
    }

    private void writeSettings(String toml) throws IOException {
        Files.writeString(settingsFile(), "interfaces = ['wlan0']\nhello-interval = '1s'\ntc-interval = '2s'\n" + toml);
    }

    private void startWithFile(int n, String toml) throws IOException {
        writeSettings(toml);
        bed.launch(
                n,
                bed.machine(n).daemonCommand(List.of("--config", settingsFile().toString())));
    }

    private void reload(int n, String toml) throws IOException {
        writeSettings(toml);
        bed.signal(n, "HUP");
    }

    private List<String> rulesForTables40And41(String ip) throws IOException {
        return bed.sh(2, ip + " rule")
                .lines()
                .map(line ->
                        line.replaceAll("\\s+", " ").replace(" proto 98", "").strip())
                .filter(line -> line.matches(".* lookup 4[01]"))
                .toList();
    }

    @Test
    void learntDefaultRoutesHaveTheirOwnTableAndRulesFollowThePriorities() throws Exception {
        bed.connectInLine(1, 2, 3);
        bed.lab.addRadio(bed.machine(2), "wwan0", "192.168.8.2/24");
        bed.sh(2, "ip route add default via 192.168.8.1 metric 9000");
        bed.sh(3, "ip address add " + SERVER + " dev lo");
        String before = bed.sh(2, PRINT_HOST_STATE);
        String tables = "route.table = 40\nroute.default-table = 41\n";
        bed.sh(2, "ip rule add priority 100 lookup 40; ip rule add priority 32800 lookup 41");
        startWithFile(2, tables);
        bed.start(3, "announce=0.0.0.0/0,::/0");
        bed.start(1);
        bed.awaitPing(1, SERVER);
        for (String ip : List.of("ip", "ip -6")) {
            await(() -> assertThat(bed.sh(2, ip + " route show table all")).containsPattern("default .* table 41 "));
            assertThat(bed.sh(2, ip + " route show table 41")).hasLineCount(1);
            assertThat(bed.sh(2, ip + " route show table 40")).isNotEmpty().doesNotContain("default");
        }
        assertThat(bed.sh(2, "ip route get " + SERVER)).contains("dev wwan0");
        assertThat(bed.doctor(2).output())
                .contains("'ip -6 rule add lookup 40'", "'ip -6 rule add lookup 41 priority 32800'")
                .doesNotContain("'ip rule add");
        bed.sh(2, "ip route flush table 41");
        await(() -> assertThat(bed.sh(2, "ip route show table 41")).contains("default via 10.0.0.3"));

        bed.sh(2, "ip rule del priority 100; ip rule del priority 32800");
        reload(2, tables + "route.priority = 200\nroute.transit-priority = 300\nroute.default-priority = 32900");
        Testbed.Check hasRules = () -> {
            for (String ip : List.of("ip", "ip -6")) {
                assertThat(rulesForTables40And41(ip))
                        .containsExactly(
                                "200: from all lookup 40",
                                "300: from all iif wlan0 lookup 41",
                                "32900: from all lookup 41");
            }
        };
        await(hasRules);
        bed.sh(2, "ip rule del priority 200; ip -6 rule del priority 300");
        await(hasRules);
        bed.awaitPing(1, SERVER, "fd00::3");
        assertThat(bed.doctor(2).output()).doesNotContain("no rule leads");
        assertThat(bed.sh(2, "ip route get " + SERVER)).contains("dev wwan0");

        bed.stopWithSignal(2, "KILL");
        startWithFile(2, "route.table = 40\nroute.priority = 200");
        await(() -> assertThat(rulesForTables40And41("ip")).containsExactly("200: from all lookup 40"));
        assertThat(bed.sh(2, "ip route show table all")).doesNotContain("table 41");
        bed.stopWithSignal(2, "TERM");
        assertThat(bed.sh(2, PRINT_HOST_STATE)).isEqualTo(before);
    }

    private void awaitSources(String ipv4, String ipv6) throws Exception {
        await(() -> assertThat(bed.sh(1, "ip route show table all proto 98").lines())
                .anyMatch(route -> route.startsWith("default via 10.0.0.2 dev wlan0 table 6982"))
                .anyMatch(route -> route.startsWith("10.0.0.2 "))
                .anyMatch(route -> route.startsWith("fd00::2 "))
                .allMatch(route -> route.contains(" src " + (route.contains("::") ? ipv6 : ipv4) + " ")));
    }

    @Test
    void theNodeAnswersOnItsMainAddressAndSendsFromIt() throws Exception {
        bed.connectInLine(1, 2);
        bed.sh(1, "ip address add 10.97.0.9/32 dev lo");
        String before = bed.sh(1, PRINT_HOST_STATE);
        String addresses = "main-address = ['10.97.0.1', 'fd97::1']\n";
        String source = "route.source = 'main-address'\n";
        startWithFile(1, addresses + source);
        bed.start(2, "announce=0.0.0.0/0");
        bed.awaitPing(2, "10.97.0.1", "fd97::1");
        awaitSources("10.97.0.1", "fd97::1");

        bed.sh(1, "ip address del 10.97.0.1/32 dev lo; ip address del fd97::1/128 dev lo");
        awaitSources("10.97.0.1", "fd97::1");
        bed.awaitPing(2, "10.97.0.1", "fd97::1");

        reload(1, addresses);
        awaitSources("10.0.0.1", "fd00::1");
        await(() -> assertThat(bed.sh(1, "ip address show dev lo")).doesNotContain("10.97.0.1", "fd97::1"));
        reload(1, addresses + source);
        awaitSources("10.97.0.1", "fd97::1");

        // The next daemon takes over one address, removes the other, and uses one that is the operator's.
        bed.stopWithSignal(1, "KILL");
        startWithFile(1, "main-address = ['10.97.0.9', 'fd97::1']\n" + source);
        await(() -> assertThat(bed.sh(1, "ip address show dev lo"))
                .contains("fd97::1")
                .doesNotContain("10.97.0.1"));
        bed.stopWithSignal(1, "TERM");
        assertThat(bed.sh(1, PRINT_HOST_STATE)).isEqualTo(before);
    }

    private void awaitTransitBy(String nextHop) throws Exception {
        await(() -> assertThat(bed.machine(2)
                        .run("ip", "route", "get", SERVER, "from", "10.0.0.1", "iif", "wlan0")
                        .output())
                .contains("via " + nextHop));
        bed.awaitPing(1, SERVER);
    }

    private void awaitAnnouncedByNode2(String... networks) throws Exception {
        Pattern entry = Pattern.compile("'network':'([^']+)','gateway':'(10.0.0.2|fd00::2)'");
        await(() -> assertThat(entry.matcher(bed.show(1, "gateways")).results().map(found -> found.group(1)))
                .containsExactlyInAnyOrder(networks));
    }

    @Test
    void aGatewayWithoutNatAnnouncesOnlyWhileItsOwnRouteWorks() throws Exception {
        bed.connectInLine(1, 2, 3);
        LabInternet internet = new LabInternet(bed.lab);
        internet.connect(bed.machine(2), 2, LabInternet.Nat.NONE);
        internet.server().sh("ip route add 10.0.0.0/24 via 198.18.2.2");
        // Node 3 is another gateway, and answers for the server. Its default route has a lower metric than the uplink.
        bed.sh(3, "ip address add " + SERVER + " dev lo; ip route add 198.18.2.2 via 10.0.0.2 dev wlan0 onlink");
        bed.sh(2, "ip route del default; echo 1 >/proc/sys/net/ipv4/conf/wwan0/rp_filter");
        String before = bed.sh(2, PRINT_HOST_STATE);
        String sharing = "dialect = 'olsrd-lq'\nuplink.share = true\nuplink.nat = false\n"
                + "uplink.networks = ['0.0.0.0/0', '::/0', '192.168.80.0/24']\n";
        startWithFile(2, sharing + "uplink.probe = ['" + SERVER + "']");
        bed.start(3, "dialect=olsrd-lq", "announce=0.0.0.0/0");
        bed.start(1, "dialect=olsrd-lq");
        awaitTransitBy("10.0.0.3");
        awaitAnnouncedByNode2();
        assertThat(bed.show(2, "uplink")).contains("'shared':[]", "no route of its own to 0.0.0.0/0 or ");

        bed.sh(2, "ip route add default via 198.18.2.1 metric 9000");
        awaitAnnouncedByNode2("0.0.0.0/0");
        awaitTransitBy("198.18.2.1");
        assertThat(bed.show(2, "uplink"))
                .contains("'shared':['ipv4']", "{'network':'0.0.0.0/0','interface':'wwan0','announced':true}");
        assertThat(bed.sh(2, "nft list ruleset")).isEmpty();

        // A network behind another interface is announced too while the probe answers over the uplink.
        bed.sh(2, "ip link add lan0 up type veth peer name lan1; ip link set lan1 up");
        bed.sh(2, "ip route add 192.168.80.0/24 dev lan0");
        awaitAnnouncedByNode2("0.0.0.0/0", "192.168.80.0/24");
        bed.sh(2, "ip link del lan0");

        internet.server().sh("ip address del " + SERVER + "/32 dev lo");
        awaitAnnouncedByNode2();
        awaitTransitBy("10.0.0.3");
        assertThat(bed.show(2, "status")).contains("none of the hosts in uplink.probe answers over IPv4 on wwan0");

        // A named uplink needs no firewall either, and a TCP port serves as a probe.
        try (ServerSocket probed = internet.server().callInNamespace(() -> new ServerSocket(443, 1000))) {
            reload(
                    2,
                    sharing
                            + "uplink.interface = 'wwan0'\nuplink.probe = ['198.18.2.1:%d']"
                                    .formatted(probed.getLocalPort()));
            awaitAnnouncedByNode2("0.0.0.0/0");
            assertThat(bed.sh(2, "nft list ruleset")).isEmpty();
        }

        // Without a probe the route is enough.
        reload(2, sharing);
        bed.sh(2, "ip route add 192.168.80.0/24 via 198.18.2.1; ip -6 route add default via fe80::1 dev wwan0");
        awaitAnnouncedByNode2("0.0.0.0/0", "::/0", "192.168.80.0/24");
        bed.sh(2, "ip route del 192.168.80.0/24; ip -6 route del default dev wwan0; ip route del default dev wwan0");
        awaitAnnouncedByNode2();
        bed.stopWithSignal(2, "TERM");
        assertThat(bed.sh(2, PRINT_HOST_STATE)).isEqualTo(before);
    }
}
