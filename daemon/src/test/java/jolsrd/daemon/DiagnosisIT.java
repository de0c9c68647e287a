package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.stream.Stream;
import jolsrd.daemon.lab.LabInternet;
import jolsrd.daemon.lab.Machine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Sets up node 2 of a line of three in various ways, and checks what the doctor reports. For a healthy set-up it must
 * report no problem, and only the notes that the set-up lists as its diagnosis.
 */
class DiagnosisIT {
    private static final String STRICT_INPUT = """
            chain in { type filter hook input priority 0; policy drop
                ct state established,related accept; iif lo accept; meta l4proto ipv6-icmp accept
                iif wlan0 udp dport 698 accept; }
            """;

    /** The skeleton of what ufw loads with its defaults. */
    private static final String UFW = """
            iptables-nft-restore <<END
            *filter
            :INPUT DROP
            :FORWARD DROP
            :ufw-before-input -
            :ufw-after-input -
            -A INPUT -j ufw-before-input
            -A INPUT -j ufw-after-input
            -A ufw-before-input -m conntrack --ctstate RELATED,ESTABLISHED -j ACCEPT
            -A ufw-after-input -d 255.255.255.255 -j DROP
            COMMIT
            END
            """;

    private static final String DOCKER = """
            iptables-nft -P FORWARD DROP
            iptables-nft -N DOCKER-USER
            iptables-nft -A FORWARD -j DOCKER-USER
            iptables-nft -A FORWARD -i docker0 ! -o docker0 -j ACCEPT
            """;

    /** Its chains accept by default and end in a reject, and they name the interface without letting it pass. */
    private static final String FIREWALLD = """
            nft -f - <<END
            table inet firewalld {
                chain filter_FWD_public { }
                chain filter_FORWARD { type filter hook forward priority 10; policy accept
                    ct state established,related accept; iifname "wlan0" jump filter_FWD_public
                    reject with icmpx admin-prohibited; }
            }
            END
            """;

    private static final String GATEWAY = "uplink.interface=wwan0 uplink.share=true uplink.probe=" + LabInternet.SERVER;

    @RegisterExtension
    final Testbed bed = new Testbed();

    /** {@code script} and {@code settings} are for node 2, and {@code node3Script} is for node 3. */
    record Setup(String name, String script, String settings, String node3Script, List<String> diagnosis) {
        static Setup of(String name, String... diagnosis) {
            return new Setup(name, "", "", "", List.of(diagnosis));
        }

        Setup withScript(String commands) {
            return new Setup(name, commands, settings, node3Script, diagnosis);
        }

        Setup withChains(String chains) {
            return withScript("nft -f - <<END\ntable inet host {\n" + chains + "\n}\nEND");
        }

        Setup withSettings(String assignments) {
            return new Setup(name, script, assignments, node3Script, diagnosis);
        }

        Setup withScriptOnNode3(String commands) {
            return new Setup(name, script, settings, commands, diagnosis);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static String forwardChain(String rules) {
        return "chain through { type filter hook forward priority 0; " + rules + "; }";
    }

    static Stream<Setup> faultySetups() {
        return Stream.of(
                Setup.of("forwarding dropped by policy", "blocks forwarding from wlan0 to wlan0;")
                        .withChains(STRICT_INPUT + forwardChain("policy drop")),
                Setup.of("firewalld", "'inet firewalld' blocks forwarding", "--add-forward")
                        .withScript(FIREWALLD),
                Setup.of("ufw", "blocks OLSR on wlan0, forwarding", "ufw route allow in on wlan0 out on wlan0")
                        .withScript(UFW),
                Setup.of("Docker", "iptables-nft -I FORWARD -i wlan0 -o wlan0 -j ACCEPT")
                        .withScript(DOCKER),
                Setup.of("legacy iptables", "iptables-legacy blocks forwarding")
                        .withScript("iptables-legacy -A FORWARD -j DROP"),
                Setup.of("OLSR kept in and no neighbor discovery", "oifname \"wlan0\" udp dport 698", "ipv6-icmp")
                        .withChains("chain out { type filter hook output priority 0; oifname wlan0 drop; }"),
                Setup.of("a gateway that may not forward to its uplink", "blocks forwarding from wlan0 to wwan0;")
                        .withChains(forwardChain("oifname wwan0 reject"))
                        .withSettings(GATEWAY),
                Setup.of("a drop before routing", "blocks OLSR on wlan0 before or after its usual chains")
                        .withChains("chain early { type filter hook prerouting priority -300; udp dport 698 drop; }"),
                Setup.of("two neighbors with one address", "10.0.0.1: is the address of two nodes")
                        .withScriptOnNode3("ip -4 address flush dev wlan0; ip address add 10.0.0.1/32 dev wlan0"),
                Setup.of("a neighbor with IPv6 alone", "runs only IPv6", "add that family")
                        .withSettings("address-families=ipv4")
                        .withScriptOnNode3("ip -4 address flush dev wlan0"),
                Setup.of("a cell for an interface that is no radio", "wlan0: it is not a Wi-Fi interface")
                        .withSettings("radio.ssid=field"),
                Setup.of("a mistyped interface", "wlan1: there is no such interface; did you mean 'wlan0'?")
                        .withSettings("interfaces=wlan1"),
                Setup.of("a mistyped cost", "there is no interface 'wlan01'; did you mean 'wlan0'?")
                        .withSettings("cost.interface.wlan01=2"),
                Setup.of("a table that no rule leads to", "run 'ip -6 rule add lookup 40'")
                        .withScript("ip rule add lookup 40")
                        .withSettings("route.table=40"));
    }

    static Stream<Setup> healthySetups() {
        return Stream.of(
                Setup.of("a strict firewall that admits the mesh's addresses")
                        .withChains(STRICT_INPUT
                                + forwardChain("policy drop; ip saddr 10.0.0.0/24 accept; ip6 saddr fd00::/64 accept")),
                Setup.of("Docker with a rule for the mesh")
                        .withScript(DOCKER + "iptables-nft -A DOCKER-USER -i wl+ -j ACCEPT"),
                Setup.of("a node that never relays and forwards nothing")
                        .withChains(forwardChain("policy drop"))
                        .withSettings("willingness=0"),
                Setup.of("a firewall that closes an address which the mesh does not use")
                        .withScript("ip address del 10.0.0.2/32 dev wlan0; ip address add 172.16.0.2/32 dev wlan0; "
                                + "ip address add 10.0.0.2/32 dev wlan0; "
                                + "iptables-nft -A FORWARD -d 172.16.0.0/24 -j DROP; "
                                + "iptables-nft -A INPUT -d 172.16.0.2 -j DROP")
                        .withSettings("main-address=10.0.0.2 balance.enabled=true"),
                Setup.of("a firewall that admits OLSR from the neighbors' MAC addresses only")
                        .withChains("chain in { type filter hook input priority 0; "
                                + "udp dport 698 ether saddr != { 02:00:00:00:00:01, 02:00:00:00:00:03 } drop; }"),
                Setup.of(
                                "a name that another node has too",
                                "Note: several nodes are called node3; they are reachable as Node3-10-0-0-2, "
                                        + "node3-10-0-0-3, Node3-fd00--2, node3-fd00--3. To rename one, put "
                                        + "name = \"NEW-NAME\" at the top of its /etc/jolsrd/jolsrd.toml, and run "
                                        + "'sudo jolsrd reload' there.\n")
                        .withSettings("name=Node3"),
                Setup.of("a gateway without a key").withSettings(GATEWAY),
                Setup.of("IPv4 among neighbors that run both").withSettings("address-families=ipv4"),
                Setup.of("a table with its rules")
                        .withScript("ip rule add lookup 40; ip -6 rule add lookup 40")
                        .withSettings("route.table=40"));
    }

    private void start(Setup setup) throws Exception {
        bed.connectInLine(1, 2, 3);
        assumeTrue(
                !setup.script().contains("legacy")
                        || bed.machine(1).run("iptables-legacy", "-S").status() == 0,
                "this kernel has no legacy iptables");
        if (setup.settings().contains("uplink")) {
            new LabInternet(bed.lab).connect(bed.machine(2), 2, LabInternet.Nat.NONE);
        }
        for (int neighbor : List.of(1, 3)) {
            bed.sh(neighbor, "ip link set wlan0 address 02:00:00:00:00:0" + neighbor);
        }
        bed.sh(2, setup.script());
        bed.sh(3, setup.node3Script());
        // All daemons here would otherwise announce the same host name.
        bed.start(2, ("name=node2 " + setup.settings()).split(" "));
        bed.start(1, "name=node1");
        bed.start(3, "name=node3");
        await(() -> assertThat(bed.log(2)).contains("is running"));
    }

    private void awaitNoProblemFound(List<String> notes) throws Exception {
        String expected = "No problem found on wlan0.\n" + String.join("", notes);
        await(() -> assertThat(bed.doctor(2)).isEqualTo(new Machine.Result(0, expected)));
    }

    @ParameterizedTest
    @MethodSource("faultySetups")
    void aFaultyNodeIsDiagnosedAndAnyAdvisedCommandsFixIt(Setup setup) throws Exception {
        start(setup);
        await(() -> assertThat(bed.doctor(2))
                .satisfies(result -> assertThat(result.output()).contains(setup.diagnosis()))
                .extracting(Machine.Result::status)
                .isEqualTo(1));
        if (!setup.script().isEmpty() && bed.doctor(2).output().contains("these commands")) {
            bed.runAdvisedCommands(2);
            bed.awaitPing(1, "10.0.0.3", "fd00::3");
            awaitNoProblemFound(List.of());
        }
    }

    @ParameterizedTest
    @MethodSource("healthySetups")
    void noProblemIsFoundOnAHealthyNode(Setup setup) throws Exception {
        start(setup);
        bed.awaitPing(2, "10.0.0.1", "10.0.0.3");
        awaitNoProblemFound(setup.diagnosis());
    }

    /** The HELLOs are valid for half an hour, so the links stay symmetric long after the firewall blocks OLSR. */
    @Test
    void aFirewallThatHasJustBeenLoadedIsFoundWhileTheLinksStillHold() throws Exception {
        bed.connectInLine(1, 2);
        bed.startRemaining("hello-interval=2m", "tc-interval=2m");
        bed.awaitPing(2, "10.0.0.1", "fd00::1");
        bed.sh(2, "iptables-nft -A INPUT -p udp --dport 698 -j DROP");
        assertThat(bed.doctor(2).output()).contains("blocks OLSR on wlan0");
        assertThat(bed.show(2, "links")).contains("'address':'10.0.0.1','neighbor':'10.0.0.1','status':'symmetric'");
    }
}
