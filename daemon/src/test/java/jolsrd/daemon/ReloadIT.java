package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import jolsrd.daemon.lab.Machine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ReloadIT {
    @RegisterExtension
    final Testbed bed = new Testbed();

    private Path settingsFile() {
        return bed.lab.directory().resolve("node1.toml");
    }

    private Machine.Result reload(String... lines) throws IOException {
        Files.write(settingsFile(), List.of(lines));
        return bed.jolsrd(1, "reload");
    }

    @Test
    void interfacesAnnouncementsCostsAndFiltersChangeWithNoPingLost() throws Exception {
        bed.connectInLine(1, 2, 3, 1);
        bed.lab.connect(bed.lab.addRadio(bed.machine(1), "wlan1", "10.0.1.1/32"), bed.radio(4));
        Files.writeString(settingsFile(), "interfaces = ['wlan0']");
        bed.launch(
                1,
                bed.machine(1).daemonCommand(List.of("--config", settingsFile().toString())));
        bed.start(2, "announce=172.16.0.0/24");
        bed.startRemaining();
        await(() -> assertThat(bed.routes(1)).contains("10.0.0.3", "172.16.0.0/24 via 10.0.0.2"));
        bed.awaitPing(1, "10.0.0.3");
        assertThat(bed.pingsLostDuring(1, "10.0.0.3", () -> {
                    assertThat(reload(
                                            "interfaces = ['wlan0', 'wlan1']",
                                            "announce = ['192.168.7.0/24']",
                                            "cost.neighbor.'10.0.0.3' = 5",
                                            "filter.reject = ['172.16.0.0/12']")
                                    .output())
                            .isEqualTo("Reloaded: changed interfaces, announce, cost.neighbor, filter.reject.\n");
                    await(() -> assertThat(bed.routes(3))
                            .contains("10.0.0.1 via 10.0.0.2", "10.0.0.4 via 10.0.0.2", "192.168.7.0/24 via 10.0.0.2"));
                    await(() -> assertThat(bed.routes(1))
                            .contains("10.0.0.3 via 10.0.0.2")
                            .noneMatch(route -> route.startsWith("172")));

                    assertThat(reload("interfaces = ['wlan0']", "anounce = []")).satisfies(result -> {
                        assertThat(result.status()).isOne();
                        assertThat(result.output())
                                .contains("old settings stay", "node1.toml:2", "did you mean 'announce'");
                    });
                    assertThat(reload("interfaces = ['wlan0']", "route.metric = 7")
                                    .output())
                            .contains("route.metric needs a restart");
                    assertThat(reload("announce = [" + "'10.9.0.0/16',".repeat(1_300_000) + "]")
                                    .output())
                            .contains("old settings stay", "limit of 256 KiB");
                    assertThat(reload("=\n".repeat(131_000)).output()).contains("old settings stay", "node1.toml:1");
                    assertThat(bed.routes(1)).contains("10.0.0.4");

                    Files.writeString(settingsFile(), "interfaces = ['wlan0']");
                    bed.signal(1, "HUP");
                    await(() -> assertThat(bed.routes(1))
                            .contains("10.0.0.3", "172.16.0.0/24 via 10.0.0.2")
                            .doesNotContain("10.0.0.4"));
                    await(() -> assertThat(bed.routes(3))
                            .contains("10.0.0.1")
                            .noneMatch(route -> route.startsWith("192") || route.startsWith("10.0.0.4")));
                }))
                .isEmpty();
    }

    @Test
    void signalsWorkThoughTheDaemonInheritsThemIgnored() throws Exception {
        bed.connectInLine(1, 2);
        Files.writeString(settingsFile(), "interfaces = ['wlan0']");
        // Start it with SIGHUP and SIGINT ignored, as "nohup jolsrd run &" in a script does.
        bed.launch(
                1,
                Stream.concat(
                                Stream.of("env", "--ignore-signal=HUP,INT"),
                                bed
                                        .machine(1)
                                        .daemonCommand(List.of(
                                                "--config", settingsFile().toString()))
                                        .stream())
                        .toList());
        await(() -> assertThat(bed.log(1)).contains("is running"));

        Files.writeString(settingsFile(), "interfaces = ['wlan0']\nannounce = ['192.168.7.0/24']");
        bed.signal(1, "HUP");

        await(() -> assertThat(bed.log(1)).contains("changed announce"));
        assertThat(bed.stopWithSignal(1, "INT")).isZero();
    }

    @Test
    void aRelayRestartsWithNoPingLostAndItsSuccessorCleansUp() throws Exception {
        bed.connectInLine(1, 2, 3);
        String host = "ip rule; ip route; cat /proc/sys/net/ipv4/conf/wlan0/send_redirects";
        String untouched = bed.sh(2, host);
        bed.startRemaining("hello-interval=2s", "tc-interval=5s");
        bed.awaitPing(1, "10.0.0.3");

        assertThat(bed.pingsLostDuring(1, "10.0.0.3", () -> {
                    assertThat(bed.stopWithSignal(2, "USR1")).isZero();
                    bed.start(2, "hello-interval=2s", "tc-interval=5s");
                    await(() -> assertThat(bed.show(2, "routes")).contains("10.0.0.1/32", "10.0.0.3/32"));
                }))
                .isEmpty();

        bed.stopWithSignal(2, "TERM");
        assertThat(bed.sh(2, host)).isEqualTo(untouched);
    }
}
