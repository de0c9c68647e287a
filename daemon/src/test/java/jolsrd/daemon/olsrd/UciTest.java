package jolsrd.daemon.olsrd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.error.OperatorError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UciTest {
    private static final String MESH = "config Interface\n\tlist interface 'mesh'\n";

    @TempDir
    Path directory;

    private Imported convert(String name, String uci) throws IOException {
        return new Imported(Importer.importFile(Files.writeString(directory.resolve(name), uci)));
    }

    private Imported convert(String uci) throws IOException {
        write("network", "config interface 'mesh'\n option device 'wlan0'\n");
        return convert("olsrd", uci);
    }

    private void write(String name, String text) throws IOException {
        Files.writeString(directory.resolve(name), text);
    }

    @Test
    void givesTheSameSettingsAsTheFileThatOpenWrtWrites() throws IOException {
        Imported uci = convert("""
                package olsrd
                config Hna4 # before the globals
                    option netaddr 10.1.0.0
                    option netmask "255.255.0.0"
                config Hna4
                    option ignore '1'
                    option netaddr '10.2.0.0'
                    option netmask '255.255.0.0'
                config olsrd 'main'
                    option MainIp '10.0.0.1'
                    option SrcIpRoutes 'yes'
                    option Willingness ''
                config olsrd
                    option Willingness '7'
                config LoadPlugin
                    option library 'olsrd_dyn_gw'
                    option ignore 'off'
                    list HNA '10.8.0.0 255.255.0.0'
                    option Ping '192.0.2.1 192.0.2.2'
                config LoadPlugin
                    option library 'olsrd_secure.so.0.6'
                    option ignore 'enabled'
                config LoadPlugin
                    option library 'olsrd_nameservice.so.0.4'
                    option name 'one two'
                    option hosts_file '/tmp/hosts/olsr'
                    list hosts '10.1.0.5 printer'
                    list service 'http://one:80|tcp|'"Wiki #1"
                config InterfaceDefaults
                    option HelloInterval '9.0'
                    option speed '5'
                config Interface
                    option interface 'mesh'
                    option AutoDetectChanges '0'
                    list LinkQualityMult 'default 0.5'
                    list LinkQualityMult '10.0.0.2 0.8'
                config procd procd
                    option respawn_retry '0'
                """);
        Imported conf = Imported.of("""
                MainIp 10.0.0.1 SrcIpRoutes yes
                Hna4 { 10.1.0.0 255.255.0.0 }
                LoadPlugin "olsrd_dyn_gw.so.0.5" {
                    PlParam "Ping" "192.0.2.1" PlParam "Ping" "192.0.2.2" PlParam "HNA" "10.8.0.0 255.255.0.0" }
                LoadPlugin "olsrd_nameservice.so.0.4" {
                    PlParam "name" "one" PlParam "name" "two" PlParam "10.1.0.5" "printer"
                    PlParam "hosts-file" "/tmp/hosts/olsr" PlParam "service" "http://one:80|tcp|Wiki #1" }
                InterfaceDefaults {
                    HelloInterval 3.0 HelloValidityTime 125.0 TcInterval 2.0 TcValidityTime 500.0
                    MidInterval 25.0 MidValidityTime 500.0 HnaInterval 10.0 HnaValidityTime 125.0 }
                Interface "wlan0" { LinkQualityMult default 0.5 LinkQualityMult 10.0.0.2 0.8 }
                """);
        assertThat(uci.settings()).isEqualTo(conf.settings());
        assertThat(uci.lost()).containsExactly("HNA 10.8.0.0 255.255.0.0");
    }

    @Test
    void networksAreResolvedToTheirDevices() throws IOException {
        write("network", """
                config interface 'lan'
                    option type 'bridge'
                    option ifname 'eth0 eth1'
                config interface 'old'
                    option ifname 'eth2.7'
                config interface 'base'
                    option proto 'static'
                    option device 'eth3'
                config interface 'alias'
                    option device '@base'
                config interface 'vpn'
                    option proto 'wireguard'
                config interface 'air'
                config interface 'unnamed'
                config interface 'cycle'
                    option device '@cycle'
                """);
        write("wireless", """
                config wifi-iface
                    option network 'air'
                    option ifname 'wlan0-mesh'
                config wifi-iface
                    option network 'unnamed'
                """);
        Imported imported =
                convert("olsrd", "config Interface\n option interface 'lan old alias vpn air unnamed cycle'");
        assertThat(imported.configuration().get(Settings.INTERFACES))
                .containsExactly("br-lan", "eth2.7", "eth3", "vpn", "wlan0-mesh", "unnamed", "cycle");
        assertThat(imported.lost()).containsExactly("interface unnamed", "interface cycle");
    }

    @Test
    void withoutANetworkFileTheNameIsKeptAndTheLossSaysWhatToDo() {
        Imported imported = Imported.resource("openwrt.uci");
        assertThat(imported.changes()).containsExactly("interfaces = [\"mesh\"]");
        assertThat(imported.losses())
                .singleElement()
                .asString()
                .contains("6: interface mesh", "UCI", "/var/etc/olsrd.conf");
        assertThat(imported.result().cutsOff()).isTrue();
    }

    @Test
    void nameserviceTakesTheHostsNameAndPosition() throws IOException {
        String uci = MESH + "config LoadPlugin\n option library 'olsrd_nameservice'";
        assertThat(convert(uci).settings()).contains("name = \"$HOSTNAME\"");
        write("system", "config system\n option hostname 'roof'\n option latitude '52.5'\n option longitude '13.5'");
        assertThat(convert(uci).settings()).contains("name = \"roof\"", "names.position = [52.5000000, 13.5000000]");
    }

    @Test
    void theFileNamedOlsrd6IsForIpv6() throws IOException {
        assertThat(convert("olsrd6", MESH + "config Hna6\n option netaddr 'fd07::'\n option prefix '48'")
                        .settings())
                .contains("address-families = [\"ipv6\"]", "announce = [\"fd07::/48\"]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            option config_file '/etc/olsrd.conf' | olsrd:1: | import /etc/olsrd.conf instead
            option MainIp '10.0.0.1              | olsrd:2: | quote is never closed
            option MainIp "10.0.0.1              | olsrd:2: | quote is never closed
            MainIp 10.0.0.1                      | olsrd:2: | in UCI a line is
            """)
    void isRefused(String line, String place, String message) {
        assertThatThrownBy(() -> convert("config olsrd\n" + line))
                .isInstanceOf(OperatorError.class)
                .hasMessageContainingAll(place, message);
    }
}
