package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.DatagramChannel;
import java.util.List;
import java.util.stream.Stream;
import jolsrd.daemon.control.RuntimeFiles;
import jolsrd.daemon.host.Installation;
import jolsrd.daemon.lab.Machine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OperatorIT {
    @RegisterExtension
    final Testbed bed = new Testbed();

    private void assertRefused(List<String> command, String... words) throws IOException {
        Machine.Result result = bed.machine(1).run(command.toArray(String[]::new));
        assertThat(result.status()).isOne();
        assertThat(result.output()).hasLineCount(1).startsWith("jolsrd: ").contains(words);
    }

    private static List<String> withoutCapability(String capability, List<String> command) {
        return Stream.concat(Stream.of("setpriv", "--inh-caps=-all", "--bounding-set=-" + capability), command.stream())
                .toList();
    }

    @Test
    void missingPrivilegesAreReported() throws IOException {
        assertRefused(withoutCapability("net_admin", bed.command(1)), "CAP_NET_ADMIN", "sudo");
        assertRefused(withoutCapability("net_bind_service", bed.command(1)), "CAP_NET_BIND_SERVICE", "sudo");
        assertRefused(
                withoutCapability("sys_admin", List.of(Installation.launcher().toString(), "demo")), "sudo");
    }

    @Test
    void aPortInUseIsReported() throws Exception {
        // As on a host that is booting, device notifications keep arriving after the start has failed.
        bed.machine(1)
                .start(List.of(
                        "sh", "-c", "for i in $(seq 2000); do ip link set lo mtu $((2000 + i)); sleep 0.03; done"));
        try (DatagramChannel ignored = bed.olsrSocket(1)) {
            assertRefused(bed.command(1), "wlan0", "UDP port 698", "stop it");
        }
    }

    @Test
    void showNeedsADaemonAndASecondDaemonIsRefused() throws Exception {
        assertRefused(List.of(Installation.launcher().toString(), "show"), "not running", "jolsrd run");
        Process daemon = bed.start(1);
        await(() -> assertThat(bed.show(1, "status")).contains("'pid':" + daemon.pid() + ","));
        assertRefused(bed.command(1), "already running");
        // Root and the service's user keep their files in different places.
        List<String> elsewhere =
                List.of("env", RuntimeFiles.VARIABLE + "=" + bed.lab.directory().resolve("other"));
        assertRefused(
                Stream.concat(elsewhere.stream(), bed.command(1, "interfaces=lo").stream())
                        .toList(),
                "already running here, as process " + daemon.pid() + " ");
        assertThat(bed.jolsrd(1, "show").output()).containsPattern("main addresses: +10.0.0.1 fd00::1\n");
        bed.stopWithSignal(1, "KILL");
        assertRefused(List.of(Installation.launcher().toString(), "show"), "not running");
    }

    @Test
    void specialCharactersInInterfaceNamesAreEscapedForNftables() throws Exception {
        bed.lab.addRadio(bed.machine(1), "w*", "10.0.1.1/32");
        bed.lab.addRadio(bed.machine(1), "a;$b}", "10.0.2.1/32");
        bed.start(1, "interfaces=wlan0,a;$b}", "uplink.interface=w*");
        await(() -> assertThat(bed.sh(1, "nft list ruleset")).contains("oifname \"w\\*\" drop", "\"a;$b}\""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"C", "POSIX", "xx_XX.UTF-8"})
    void anArgumentThatIsNotAsciiSurvivesAnAsciiLocale(String locale) throws IOException {
        String print = " config print --config /dev/null --set radio.ssid=$(printf 'K\\303\\274che')";
        assertThat(bed.sh(1, "LC_ALL=" + locale + " " + Installation.launcher() + print))
                .containsAnyOf("radio.ssid = \"Küche\"", "radio.ssid = \"K\\u00fcche\"");
    }
}
