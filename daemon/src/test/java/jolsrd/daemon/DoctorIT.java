package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import jolsrd.daemon.config.KeyFile;
import jolsrd.daemon.host.Installation;
import jolsrd.daemon.lab.LabInternet;
import jolsrd.daemon.lab.Machine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Faults of a Wi-Fi radio are not covered here. They need a radio, and are tested in the virtual machine. */
class DoctorIT {
    @RegisterExtension
    final Testbed bed = new Testbed();

    private void awaitFinding(int n, String... words) throws Exception {
        await(() -> assertThat(bed.jolsrd(n, "doctor", "--config", "/dev/null"))
                .satisfies(result -> assertThat(result.output()).contains(words))
                .extracting(Machine.Result::status)
                .isEqualTo(1));
    }

    @Test
    void withoutADaemonTheHostIsStillExamined() throws Exception {
        bed.sh(1, "ip link add eth0 type veth peer name eth1; ip link set eth1 up");

        assertThat(bed.machine(1)
                        .run(
                                "setpriv",
                                "--inh-caps=-all",
                                "--bounding-set=-net_admin",
                                Installation.launcher().toString(),
                                "doctor",
                                "--config",
                                "/dev/null",
                                "--set",
                                "key-file=/none",
                                "wlan9",
                                "eth0",
                                "eth1")
                        .output())
                .contains(
                        "daemon: it is not running",
                        "privileges: missing CAP_NET_ADMIN",
                        "key: cannot read /none",
                        "wlan9: there is no such interface; did you mean 'wlan0'?",
                        "eth0: it is down",
                        "eth1: it has no address",
                        "Not checked: the firewall");
        assertThat(bed.jolsrd(1, "radio", "join", "--config", "/dev/null", "wlan0")
                        .output())
                .isEqualTo("jolsrd: wlan0 is not a Wi-Fi interface\n");
    }

    @Test
    void aFirewallShowsAsNothingHeardAtOneEndAndNotHeardBackAtTheOther() throws Exception {
        bed.connectInLine(1, 2);
        bed.sh(
                1,
                "nft 'add table inet t; add chain inet t in { type filter hook input priority 0; policy "
                        + "drop; }; add chain inet t on { type filter hook forward priority 0; policy drop; }'");
        bed.start(1, "address-families=ipv4", "name=node1");
        bed.start(2, "address-families=ipv4", "name=node2");

        awaitFinding(1, "wlan0: nothing is heard", "blocks OLSR on wlan0, forwarding from wlan0 to wlan0");
        awaitFinding(2, "10.0.0.1: is heard but does not hear us");

        bed.sh(1, "nft flush ruleset");
        await(() -> assertThat(bed.jolsrd(1, "doctor", "--config", "/dev/null"))
                .isEqualTo(new Machine.Result(0, "No problem found on wlan0.\n")));
    }

    @Test
    void readOnlySysctlsAndANatWithoutStunOrPeersAreReported() throws Exception {
        new LabInternet(bed.lab).connect(bed.machine(1), 1, LabInternet.Nat.PLAIN);
        bed.sh(1, "echo 0 >/proc/sys/net/ipv4/ip_forward");
        bed.startUnder(
                List.of(
                        "unshare",
                        "--mount",
                        "sh",
                        "-c",
                        "mount -t tmpfs none /run; mount -o bind,ro /proc/sys /proc/sys; exec \"$@\"",
                        "-"),
                1,
                "uplink.interface=wwan0",
                "key-file=" + bed.keyFile("key", KeyFile.generate()));

        awaitFinding(1, "sysctl -w net/ipv4/conf/all/send_redirects=0", "uplink: it is behind a NAT");
    }

    @Test
    void twoInterfacesAreNotAdvisedTheSameAddress() throws Exception {
        bed.sh(1, "ip link add eth0 up type veth peer name eth1; ip link set eth1 up");
        String advice =
                bed.jolsrd(1, "doctor", "--config", "/dev/null", "eth0", "eth1").output();
        assertThat(Pattern.compile("ip address add (10\\.\\S+)")
                        .matcher(advice)
                        .results()
                        .map(found -> found.group(1)))
                .hasSize(2)
                .doesNotHaveDuplicates();
    }

    @Test
    void configCheckWarnsOfAMistypedInterface() throws Exception {
        assertThat(bed.jolsrd(
                        1,
                        "config",
                        "check",
                        "/dev/null",
                        "--set",
                        "interfaces=wlna0",
                        "--set",
                        "cost.interface.wlan01=2"))
                .isEqualTo(new Machine.Result(0, """
                        jolsrd: warning: interfaces: there is no interface 'wlna0'; did you mean 'wlan0'?
                        jolsrd: warning: cost.interface: there is no interface 'wlan01'; did you mean 'wlan0'?
                        The settings are valid.
                        """));
    }
}
