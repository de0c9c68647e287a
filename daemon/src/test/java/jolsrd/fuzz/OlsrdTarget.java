package jolsrd.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import jolsrd.daemon.config.ConfigurationFile;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.olsrd.Importer;
import jolsrd.daemon.olsrd.OlsrdConf;
import jolsrd.daemon.olsrd.Statement;

/** Checks that any olsrd.conf is either refused with a reason, or imported as settings that we can parse. */
public final class OlsrdTarget {
    private OlsrdTarget() {}

    static Stream<byte[]> seeds() {
        return Stream.of("""
                IpVersion 4 MainIp 10.0.0.1 Willingness 3 MprCoverage 7 UseHysteresis no TcRedundancy 2
                LinkQualityLevel 2 LinkQualityAlgorithm "etx_ff" RtTable 111 RtProto 98 FIBMetricDefault 2
                Hna4 { 0.0.0.0 0.0.0.0 10.1.0.0/16 } Hna6 { fd00:: 48 } # a comment
                LoadPlugin "x" { PlParam "a" "b" }
                InterfaceDefaults { TcInterval 5.0 HelloValidityTime 20.0 }
                Interface "wlan0" "eth0" { HelloInterval 2.0 LinkQualityMult default 0.5 LinkQualityMult 10.0.0.2 1 }
                """.getBytes(StandardCharsets.UTF_8));
    }

    public static void fuzzerTestOneInput(byte[] text) {
        List<Statement> statements;
        try {
            statements = OlsrdConf.parse("olsrd.conf", new String(text, StandardCharsets.UTF_8));
        } catch (OperatorError refused) {
            assertThat(refused).hasMessageStartingWith("olsrd.conf:");
            return;
        }
        ConfigurationFile.parse("imported", new Importer(statements).toToml());
    }
}
