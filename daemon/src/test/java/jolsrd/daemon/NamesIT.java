package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the name service with real daemons, among themselves and with olsrd's nameservice plugin. */
class NamesIT {
    @RegisterExtension
    final Testbed bed = new Testbed();

    private Path file(String name) {
        return bed.lab.directory().resolve(name);
    }

    private void awaitText(String name, String... parts) throws Exception {
        await(() -> assertThat(file(name)).isRegularFile().content().contains(parts));
    }

    /** Starts node 1 as the service runs it: with its umask, and with a read-only directory in place of /run. */
    private void startSandboxed() throws IOException {
        String script = "umask 077; mount --bind -o ro %1$s %1$s; exec \"$@\"".formatted(file("run"));
        bed.startUnder(
                List.of("unshare", "--mount", "sh", "-ec", script, "sh"),
                1,
                "name=one",
                "names.hosts-file=" + file("run/hosts_olsr"),
                "names.services-file=" + file("services"),
                "names.resolv-file=" + file("run/resolv"),
                "names.positions-file=" + file("latlon.js"),
                "names.reload-pid-file=" + file("pid"));
    }

    @Test
    void namesReachTheFilesFollowAReloadAndSurviveARestart() throws Exception {
        bed.connectInLine(1, 2);
        Files.createDirectory(file("run"));
        Files.createSymbolicLink(file("run/hosts_olsr"), file("hosts"));
        String reader = "trap 'echo reloaded >%s' HUP; echo $$ >%s; while :; do sleep 0.2; done";
        // A shell cannot trap a signal that it inherits as ignored, as SIGHUP is when the tests run under nohup.
        bed.machine(1)
                .start(List.of(
                        "env", "--default-signal=HUP", "sh", "-c", reader.formatted(file("signals"), file("pid"))));
        String settings = """
                announce = ["192.168.2.0/24"]
                [names]
                hosts = {printer = "192.168.2.10", stranger = "192.168.9.9"}
                services = ["http://two.olsr:80|tcp|Wiki, and news"]
                dns-servers = ["0.0.0.0"]
                position = [52.5, 13.4]
                """;
        Path toml = Files.writeString(file("2.toml"), settings);
        List<String> command = new ArrayList<>(
                List.of("unshare", "--uts", "sh", "-ec", "hostname two.example.org; exec \"$@\"", "sh"));
        command.addAll(bed.machine(2).daemonCommand(List.of("--config", toml.toString(), "wlan0")));
        bed.launch(2, command);
        startSandboxed();

        awaitText(
                "hosts",
                "10.0.0.1\tone.olsr\t# myself\n",
                "10.0.0.2\ttwo.olsr\t# 10.0.0.2\n",
                "fd00::2\ttwo.olsr\t# fd00::2\n",
                "192.168.2.10\tprinter.olsr\t# 10.0.0.2\n");
        awaitText("services", "http://two.olsr:80|tcp|Wiki, and news\t\t#10.0.0.2\n");
        awaitText(
                "latlon.js", "Node('10.0.0.2',52.500000,13.400000,0,'0.0.0.0','two');", "Link('10.0.0.2','10.0.0.1',");
        awaitText("signals", "reloaded");
        assertThat(Files.getPosixFilePermissions(file("hosts")))
                .isEqualTo(PosixFilePermissions.fromString("rw-r--r--"));
        assertThat(bed.show(1, "names"))
                .contains("{'originator':'10.0.0.2','kind':'host','address':'192.168.2.10','text':'printer.olsr',")
                .doesNotContain("stranger");
        await(() -> assertThat(bed.show(1, "status")).contains("run/resolv: Read-only file system"));
        assertThat(bed.log(1)).containsOnlyOnce("cannot write");
        assertThat(bed.log(2)).containsOnlyOnce("192.168.9.9 is neither");

        Files.writeString(toml, "name = 'renamed'\n" + settings);
        bed.signal(2, "HUP");
        await(() -> assertThat(file("hosts")).content().contains("renamed.olsr").doesNotContain("two.olsr"));

        bed.stopWithSignal(1, "USR1");
        String before = Files.readString(file("hosts"));
        startSandboxed();
        await(() -> {
            if (!Files.readString(file("hosts")).contains("192.168.2.10\tprinter.olsr")) {
                throw new IllegalStateException("the restart has lost a name");
            }
            assertThat(bed.show(1, "names"))
                    .contains("'10.0.0.2','text':'renamed.olsr'", "'fd00::2','text':'renamed.olsr'");
        });
        await(() -> assertThat(file("hosts")).hasContent(before));
    }

    /** Node 2 is a jolsrd between two olsrd nodes. olsrd would lose its name of four letters without our trailer. */
    @ParameterizedTest
    @CsvSource({"4, olsrd-lq, 2, 10.0.0., 192.168.3.0/24, 192.168.3.10", "6, rfc3626, 0, fd00::, fd07::/64, fd07::10"})
    void namesPassBothWaysBetweenOlsrdAndUs(
            int version, String dialect, int level, String net, String lan, String printer) throws Exception {
        Olsrd olsrd = Olsrd.find();
        bed.connectInLine(1, 2, 3);
        String conf = """
                IpVersion %d
                LinkQualityLevel %d
                %s
                Interface "wlan0" { }
                LoadPlugin "olsrd_nameservice.so.0.4" {
                  PlParam "interval" "3"
                  PlParam "suffix" ".olsr"
                  PlParam "hosts-file" "%4$s-hosts"
                  PlParam "services-file" "%4$s-services"
                  PlParam "resolv-file" "%4$s-resolv"
                  PlParam "macs-file" "%4$s-macs"
                  PlParam "latlon-file" "%4$s-latlon"
                  %5$s
                }
                """;
        olsrd.start(bed, 1, conf.formatted(version, level, "", file("1"), "PlParam \"name\" \"alpha\""));
        String gamma = """
                PlParam "name" "gamma"
                PlParam "%s" "printer"
                PlParam "service" "http://gamma.olsr:80|tcp|Gamma wiki"
                PlParam "dns-server" "%s3"
                PlParam "lat" "52.25"
                PlParam "lon" "13.5"
                """.formatted(printer, net);
        olsrd.start(bed, 3, conf.formatted(version, level, "Hna" + version + " { " + lan + " }", file("3"), gamma));
        List<String> ours = new ArrayList<>(List.of("address-families=ipv" + version, "dialect=" + dialect));
        ours.addAll(List.of("advertise=all", "names.interval=3s", "name=beta"));
        List.of("hosts", "services", "resolv", "positions")
                .forEach(kind -> ours.add("names." + kind + "-file=" + file("2-" + kind)));
        bed.start(2, ours.toArray(String[]::new));

        awaitText("2-hosts", net + "1\talpha.olsr\t# " + net + "1\n", printer + "\tprinter.olsr\t# " + net + "3\n");
        awaitText("2-services", "http://gamma.olsr:80|tcp|Gamma wiki\t\t#" + net + "3\n");
        awaitText("2-resolv", "nameserver " + net + "3\n");
        awaitText("2-positions", "Node('" + net + "3',52.250000,13.500000,0,", "Link('" + net + "2','" + net + "3',");
        awaitText("1-hosts", net + "2\tbeta.olsr\t# " + net + "2\n", net + "3\tgamma.olsr\t# " + net + "3\n");

        bed.stopWithSignal(2, "USR1");
        ours.addAll(List.of(
                "name=roof",
                "names.aliases=roof-cam",
                "names.services=http://roof.olsr:8080/a|tcp|Our wiki",
                "names.dns-servers=" + net + "2",
                "names.position=51.5,0"));
        bed.start(2, ours.toArray(String[]::new));

        awaitText("1-hosts", net + "2\troof.olsr\t", net + "2\troof-cam.olsr\t");
        awaitText("1-services", "http://roof.olsr:8080/a|tcp|Our wiki\t\t#" + net + "2\n");
        awaitText("1-resolv", "nameserver " + net + "2\n");
        assertThat(bed.sh(1, "timeout 30 cat " + file("1-latlon")))
                .contains("Node('" + net + "2',51.500000,0.000001,0,");
    }
}
