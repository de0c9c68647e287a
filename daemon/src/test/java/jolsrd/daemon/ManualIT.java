package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import jolsrd.daemon.config.KeyFile;
import jolsrd.daemon.lab.LabInternet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Runs the examples of the manual's task pages, and compares the output with what those pages show. */
class ManualIT {
    @RegisterExtension
    final Testbed bed = new Testbed();

    private Path key;

    @BeforeEach
    void makeKey() throws IOException {
        key = bed.keyFile("key", KeyFile.generate());
    }

    private static List<String> codeBlocks(String page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?) *```")
                .matcher(Files.readString(Path.of("../docs", page)))
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    /** Returns the settings of a node that is set up by hand, to which the other pages add lines. */
    private static String firstSettings() throws IOException {
        return codeBlocks("setup.md", "toml").get(0);
    }

    /**
     * Starts a daemon with a page's settings, adapted to the lab's addresses, files and uplink name, and to its lack of
     * Wi-Fi.
     */
    private void start(int n, String settings) throws IOException {
        String toml = settings.replace("/etc/jolsrd/key", key.toString())
                .replace("hub.example.org", "198.18.9.2")
                .replace("192.0.2.1", LabInternet.SERVER)
                .replace("eth0", "wwan0")
                .replaceAll(".*radio.ssid.*", "");
        Path file = Files.writeString(bed.lab.directory().resolve(n + ".toml"), toml + "\naddress-families = ['ipv4']");
        List<String> command = new ArrayList<>(LabInternet.OWN_RUN_DIRECTORY);
        command.addAll(bed.machine(n).daemonCommand(List.of("--config", file.toString(), "--set", "name=pi" + n)));
        bed.launch(n, command);
    }

    /** Measured values, and with them the widths of columns, differ from run to run. Addresses and counts do not. */
    private static List<String> normalized(String output) {
        return output.lines()
                .map(line -> line.replaceAll("(?<![\\w.])[0-9]+\\.[0-9]+(?![\\w.])", "#")
                        .replaceAll("\\s+", " ")
                        .replaceAll("(?<=\\(%\\): )[1-9][0-9]$|[1-9][0-9](?= yes )", "#")
                        .strip())
                .toList();
    }

    private void awaitShownOutput(int n, String page) throws Exception {
        List<String> examples = codeBlocks(page, "console");
        assertThat(examples).isNotEmpty();
        for (String example : examples) {
            String[] commandAndOutput = example.split("\n", 2);
            String[] arguments = commandAndOutput[0]
                    .replaceFirst("\\$ (sudo )?jolsrd ", "")
                    .replace("/etc/olsrd", bed.lab.directory().toString())
                    .replace("doctor", "doctor --config /dev/null")
                    .split(" ");
            await(() -> assertThat(normalized(bed.jolsrd(n, arguments)
                            .output()
                            .replace(bed.lab.directory().toString(), "/etc/olsrd")))
                    .isEqualTo(normalized(commandAndOutput[1])));
        }
    }

    @Test
    void theGettingStartedExamplesWork() throws Exception {
        bed.connectInLine(1, 2, 3);
        for (int n = 1; n <= 3; n++) {
            start(n, firstSettings());
        }
        bed.awaitPing(1, "10.0.0.3");
        awaitShownOutput(1, "getting-started.md");
    }

    @Test
    void theUplinkSharingExamplesWork() throws Exception {
        bed.connectInLine(1, 2);
        new LabInternet(bed.lab).connect(bed.machine(2), 2, LabInternet.Nat.PLAIN);
        start(1, firstSettings());
        start(2, firstSettings() + codeBlocks("share-uplink.md", "toml").get(0));
        bed.awaitPing(1, LabInternet.SERVER);
        awaitShownOutput(1, "share-uplink.md");
    }

    @Test
    void theSiteLinkingExamplesWork() throws Exception {
        LabInternet internet = new LabInternet(bed.lab);
        internet.connect(bed.machine(9), 9, LabInternet.Nat.NONE);
        start(9, codeBlocks("link-sites.md", "toml").get(0));
        for (int n = 1; n <= 2; n++) {
            internet.connect(bed.machine(n), n, LabInternet.Nat.RANDOM);
            start(n, firstSettings() + codeBlocks("link-sites.md", "toml").get(1));
        }
        bed.awaitPing(1, "10.0.0.2");
        awaitShownOutput(1, "link-sites.md");
    }

    @Test
    void theOlsrdImportExampleWorks() throws Exception {
        Files.writeString(
                bed.lab.directory().resolve("olsrd.conf"),
                codeBlocks("olsrd.md", "text").get(0));
        awaitShownOutput(1, "olsrd.md");
    }

    @Test
    void theTroubleshootingExamplesWork() throws Exception {
        bed.connectInLine(1, 2, 3, 4, 2);
        bed.linkFaults().setLossPercent(bed.radio(2), bed.radio(3), 15);
        bed.linkFaults().setLossPercent(bed.radio(3), bed.radio(2), 15);
        bed.sh(
                1,
                "nft 'add table inet filter; "
                        + "add chain inet filter forward { type filter hook forward priority 0; policy drop; }'");
        for (int n = 1; n <= 4; n++) {
            // With adaptive timers, so small a loss might not be advertised for minutes.
            bed.start(n, "name=pi" + n, "timers=fixed", "hello-interval=400ms");
        }
        bed.awaitPing(1, "10.0.0.2");
        awaitShownOutput(1, "troubleshooting.md");
    }
}
