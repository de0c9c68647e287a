package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import jolsrd.daemon.config.KeyFile;
import jolsrd.daemon.lab.LabInternet;
import jolsrd.daemon.lab.Machine;
import jolsrd.daemon.lab.MobileCarrier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Node 9 is a public node on a host as providers set them up, and node 1 calls it from behind a NAT or a firewall. */
class PublicNodeIT {
    @RegisterExtension
    final Testbed bed = new Testbed();

    private LabInternet internet;
    private String key;

    @BeforeEach
    void createInternet() throws IOException {
        internet = new LabInternet(bed.lab);
        key = "key-file=" + bed.keyFile("key", KeyFile.generate());
        internet.connect(bed.machine(9), 9, LabInternet.Nat.NONE);
    }

    private void startPublicNode() throws IOException {
        bed.startUnder(
                LabInternet.OWN_RUN_DIRECTORY,
                9,
                key,
                "uplink.interface=wwan0",
                "interfaces=",
                "name=hub",
                "main-address=10.0.0.99");
    }

    private void startCaller(int n, String peer) throws IOException {
        bed.startUnder(
                LabInternet.OWN_RUN_DIRECTORY, n, key, "uplink.interface=wwan0", "uplink.peers=" + peer, "name=pi" + n);
    }

    @Test
    void itLinksOverAnIpv4DefaultRouteThroughAnIpv6Gateway() throws Exception {
        internet.server().sh("ip address add fe80::1/64 dev to9 nodad");
        bed.sh(9, "ip route del default; ip -4 route add default via inet6 fe80::1 dev wwan0");
        internet.connect(bed.machine(1), 1, LabInternet.Nat.PLAIN);
        startPublicNode();
        startCaller(1, "198.18.9.2");
        bed.awaitPing(1, "10.0.0.99");
    }

    @Test
    void itAnswersFromTheFloatingAddressThatWasCalled() throws Exception {
        bed.sh(9, "ip address add 198.18.200.1/32 dev wwan0");
        internet.server().sh("ip route add 198.18.200.1 via 198.18.9.2");
        internet.connect(bed.machine(1), 1, LabInternet.Nat.PLAIN);
        startPublicNode();
        startCaller(1, "198.18.200.1");
        bed.awaitPing(1, "10.0.0.99");
    }

    @Test
    void itAnswersFromItsStableIpv6AddressThoughItPrefersAPrivacyAddress() throws Exception {
        new MobileCarrier(internet).addIpv6(bed.machine(9), 9);
        bed.sh(9, """
                echo 2 >/proc/sys/net/ipv6/conf/wwan0/use_tempaddr
                ip address change 2001:db8:9::2/64 dev wwan0 nodad mngtmpaddr valid_lft 9000 preferred_lft 9000
                """);
        await(() -> assertThat(bed.sh(9, "ip route get " + MobileCarrier.IPV6_SERVER))
                .contains("src 2001:db8:9:")
                .doesNotContain("src 2001:db8:9::2 "));
        internet.connect(bed.machine(1), 1, LabInternet.Nat.NONE);
        new MobileCarrier(internet).addIpv6(bed.machine(1), 1);
        bed.sh(1, """
                nft 'add table inet host
                add chain inet host in { type filter hook input priority 0; }
                add rule inet host in iifname wwan0 meta l4proto udp ct state new drop'
                """);
        startPublicNode();
        startCaller(1, "2001:db8:9::2");
        bed.awaitPing(1, "10.0.0.99");
    }

    @Test
    void behindAFirewallThatDeniesByDefaultItLinksByTheRulesThatDoctorPrints() throws Exception {
        bed.sh(9, """
                nft 'add table inet host
                add chain inet host in { type filter hook input priority 0; policy drop; }
                add rule inet host in ct state established,related accept
                add chain inet host through { type filter hook forward priority 0; policy drop; }'
                """);
        startPublicNode();
        for (int n : List.of(1, 2)) {
            internet.connect(bed.machine(n), n, LabInternet.Nat.RANDOM);
            startCaller(n, "198.18.9.2");
        }
        await(() -> assertThat(bed.doctor(9).output())
                .contains("udp dport 6980", "\"jolwg*\" udp dport 6981", "udp dport 698 "));

        bed.runAdvisedCommands(9);

        bed.awaitPing(1, "10.0.0.2");
        assertThat(bed.doctor(9)).isEqualTo(new Machine.Result(0, "No problem found.\n"));
    }
}
