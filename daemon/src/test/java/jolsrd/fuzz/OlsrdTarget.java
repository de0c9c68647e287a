package jolsrd.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import jolsrd.daemon.config.ConfigurationFile;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.olsrd.ImportResult;
import jolsrd.daemon.olsrd.Importer;

/** Checks that any olsrd.conf or UCI file is either refused with a reason, or imported as valid settings. */
public final class OlsrdTarget {
    private OlsrdTarget() {}

    static Stream<byte[]> seeds() {
        return Stream.of("""
                IpVersion 4 MainIp 10.0.0.1 Willingness 3 MprCoverage 7 UseHysteresis no TcRedundancy 2
                LinkQualityLevel 2 LinkQualityAlgorithm "etx_ff" RtTable 111 RtProto 98 FIBMetricDefault 2
                Hna4 { 0.0.0.0 0.0.0.0 10.1.0.0/16 } Hna6 { fd00:: 48 } # a comment
                RtTableDefault 112 RtTablePriority 100 RtTableDefaultPriority auto SmartGateway yes SrcIpRoutes yes
                LoadPlugin "olsrd_txtinfo.so" { PlParam "accept" "10.0.0.9" PlParam "port" "2006" }
                LoadPlugin "olsrd_dyn_gw.so" { PlParam "HNA" "10.8.0.0 255.255.0.0" PlParam "Ping" "10.8.0.1" }
                LoadPlugin "olsrd_nameservice.so" { PlParam "name" "a" PlParam "10.1.0.1" "b" PlParam "lat" "1.5"
                    PlParam "lon" "2" PlParam "service" "http://a:80|tcp|c" PlParam "hosts-file" "/h" }
                InterfaceDefaults { TcInterval 5.0 HelloValidityTime 20.0 Mode "ether" }
                Interface "wlan0" "eth0" { HelloInterval 2.0 LinkQualityMult default 0.5 LinkQualityMult 10.0.0.2 1 }
                Interface "tun0" { IPv4Src 10.0.0.1 Ip4Broadcast 10.0.0.2 HnaInterval 9.0 }
                """, """
                config olsrd
                    option IpVersion '6'
                config Hna6
                    option netaddr fd00::
                    option prefix "48"
                config LoadPlugin
                    option library 'olsrd_nameservice'
                    list hosts 'fd00::1 a'
                config Interface
                    list interface 'mesh'
                    option speed 5
                    list LinkQualityMult 'default 0.5'
                """).map(text -> text.getBytes(StandardCharsets.UTF_8));
    }

    public static void fuzzerTestOneInput(byte[] text) {
        ImportResult result;
        try {
            result = Importer.importText("olsrd.conf", new String(text, StandardCharsets.UTF_8));
        } catch (OperatorError refused) {
            assertThat(refused).hasMessageStartingWith("olsrd.conf:");
            return;
        }
        ConfigurationFile.parse("imported", result.toml()).validated("imported");
    }
}
