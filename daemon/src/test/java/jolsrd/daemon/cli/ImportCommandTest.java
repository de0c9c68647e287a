package jolsrd.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportCommandTest {
    @TempDir
    Path directory;

    private Cli convert(String conf) throws IOException {
        return Cli.run(
                "config",
                "import",
                Files.writeString(directory.resolve("olsrd.conf"), conf).toString());
    }

    private int check(String toml) throws IOException {
        return Cli.run(
                        "config",
                        "check",
                        Files.writeString(directory.resolve("ours.toml"), toml).toString())
                .status();
    }

    @Test
    void lossesComeFirstAndOnStandardErrorAndHarmlessOptionsLast() throws IOException {
        Cli result = convert("""
                DebugLevel 1 # a comment\r
                Interface "wlan0" { Mode "silent" }
                """);

        String consequence = "Mode silent: Other nodes' messages are relayed on this interface too.\n";
        assertThat(result.out())
                .startsWith("# Lost from olsrd's configuration:\n#   line 2, " + consequence + "\nversion = 1\n")
                .endsWith("\n\n# Left out, which does no harm:\n#   line 1, DebugLevel 1\n");
        assertThat(result.err()).isEqualTo("jolsrd: " + directory.resolve("olsrd.conf") + ":2: " + consequence);
        assertThat(result.status()).isZero();
        assertThat(check(result.out())).isZero();
    }

    @Test
    void aLossThatCutsTheNodeOffComesFirstAndFailsTheCommandWhichStillPrintsTheRest() throws IOException {
        Cli result = convert("""
                TosValue 16 OlsrPort 1698
                LoadPlugin "olsrd_secure.so.0.6" { PlParam "Keyfile" "/etc/mesh.key" }
                Interface "wlan0" {}
                """);

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).hasLineCount(2).containsSubsequence("secure", "This cuts the node off.", "TosValue");
        assertThat(result.out()).containsSubsequence("secure", "TosValue", "port = 1698");
        assertThat(check(result.out())).isZero();
    }

    @Test
    void aFloodOfLossesIsCutShortOnlyInTheFile() throws IOException {
        Cli result = convert("Interface \"wlan0\" {}\n" + "Unheard 1\n".repeat(5000));

        assertThat(result.err()).hasLineCount(5000);
        assertThat(result.out()).contains("and 4900 more");
        assertThat(check(result.out())).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Interface \"a\" { Mode \"mesh\" | brace is never closed",
                "Interface \"a | quote is never closed",
                "} | expected a keyword",
                "interfaces = [] | expected a keyword"
            })
    void badSyntaxGivesTheLine(String line, String message) throws IOException {
        convert("\n" + line).assertRefused("olsrd.conf:2:", message);
    }
}
