package jolsrd.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import jolsrd.core.node.DialectName;
import jolsrd.daemon.config.ConfigurationFile;
import jolsrd.daemon.config.Settings;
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

    @Test
    void carriesOverWhatItCanAndListsTheRest() throws IOException {
        String toml = convert("""
                DebugLevel 1 # a comment
                MainIp 10.1.1.1 Willingness 6
                LinkQualityAlgorithm "etx_ffeth"
                Hna4
                {
                    192.168.7.0 255.255.255.0
                    10.9.0.0/16
                    10.8.0.1 255.255.0.0
                }
                LoadPlugin "olsrd_txtinfo.so.1.1" { PlParam "Accept" "127.0.0.1" }
                InterfaceDefaults { HelloInterval 3.0 }
                Interface "wlan0" "wlan1" { LinkQualityMult 10.1.1.9 0.25 }
                Interface "tun0" { LinkQualityMult default 0.5 HelloInterval 9.0 Mode "ether" }
                """).out();
        assertThat(toml).isEqualTo("""
                version = 1
                interfaces = ["wlan0", "wlan1", "tun0"]
                address-families = ["ipv4"]
                main-address = ["10.1.1.1"]
                announce = ["192.168.7.0/24", "10.9.0.0/16"]
                dialect = "olsrd-lq"
                lq-algorithm = "etx-ffeth"
                cost.interface = {"tun0" = 1}
                cost.neighbor = {"10.1.1.9" = 3}
                willingness = 6
                hello-interval = "3s"

                # Not carried over from olsrd's configuration:
                #   line 1, DebugLevel 1: jolsrd has no such setting
                #   line 4, Hna4 10.8.0.1/255.255.0.0: the network has host bits, or its mask has holes
                #   line 10, LoadPlugin olsrd_txtinfo.so.1.1: jolsrd has no plugins, but relays their messages
                #   line 13, HelloInterval 9.0: all interfaces share one interval, and the first has 3.0
                #   line 13, Mode ether: jolsrd has no such setting
                """);
        assertThat(Cli.run(
                                "config",
                                "check",
                                Files.writeString(directory.resolve("ours.toml"), toml)
                                        .toString())
                        .status())
                .isZero();
    }

    @Test
    void linkQualityLevelZeroSelectsTheRfc3626Dialect() throws IOException {
        assertThat(convert("IpVersion 6\r\nLinkQualityLevel 0\r\nHna6 { FD07:: 64 :: 0 }")
                        .out())
                .contains("[\"ipv6\"]", "\"rfc3626\"", "metric = \"hops\"", "[\"fd07::/64\", \"::/0\"]")
                .doesNotContain("#");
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

    @Test
    void anAlgorithmThatLevelZeroIgnoresIsNoConflict() throws IOException {
        String toml = convert("LinkQualityAlgorithm \"etx_ffeth\"\nLinkQualityLevel 0\n")
                .out();
        assertThat(ConfigurationFile.parse("imported", toml)
                        .validated("imported")
                        .get(Settings.DIALECT))
                .isEqualTo(DialectName.RFC3626);
    }
}
