package jolsrd.daemon.olsrd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginsTest {
    /** Imports a plugin whose parameters are written as "name=value & name=value". */
    private static Imported plugin(String before, String name, String parameters) {
        return Imported.of(before + " LoadPlugin \"/usr/lib/olsrd_" + name + ".so.0.1\" {"
                + Imported.items(parameters).stream()
                        .map(each -> "\nPlParam \"" + each.replaceFirst("=", "\" \"") + "\"")
                        .collect(Collectors.joining())
                + "}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            4 | txtinfo  | ''                                    | 0.0.0.0:2006   | "127.0.0.1"
            4 | jsoninfo | Accept=0.0.0.0                        | 0.0.0.0:9090   | ''
            4 | txtinfo  | port=81 & listen=10.0.0.1 & PORT=82   | 10.0.0.1:81    | "127.0.0.1"
            4 | txtinfo  | accept=10.0.0.9 & accept=0.0.0.0      | 0.0.0.0:2006   | "10.0.0.9"
            4 | txtinfo  | accept=10.0.0.9 & allowlocalhost=true | 0.0.0.0:2006   | "10.0.0.9", "127.0.0.1"
            4 | txtinfo  | accept=0.0.0.0 & allowlocalhost=true  | 0.0.0.0:2006   | ''
            4 | txtinfo  | accept=10.0.0.0/8                     | 0.0.0.0:2006   | "127.0.0.1"
            6 | jsoninfo | ''                                    | [::]:9090      | "::1"
            6 | jsoninfo | accept=:: & ipv6only=true             | [::]:9090      | "::/0"
            """)
    void theInfoPluginsLetInNobodyWhomOlsrdKeptOut(
            int version, String name, String parameters, String listen, String allow) {
        List<String> settings = plugin("IpVersion " + version, name, parameters).settings().stream()
                .filter(line -> line.contains("info."))
                .map(line -> line.replaceAll("/(32|128)\"", "\""))
                .toList();
        assertThat(settings).contains(name + ".listen = [\"" + listen + "\"]").hasSize(allow.isEmpty() ? 1 : 2);
        assertThat(settings.contains(name + ".allow = [" + allow + "]")).isEqualTo(!allow.isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dyn_gw_plain | ''                                       | "0.0.0.0/0"  | ''
            dyn_gw       | CheckInterval=500                        | "0.0.0.0/0"  | ''
            dyn_gw       | Ping=192.0.2.1 & Ping=192.0.2.2          | "0.0.0.0/0"  | "192.0.2.1", "192.0.2.2"
            dyn_gw       | HNA=10.8.0.0 255.255.0.0 & Ping=10.8.0.1 | "10.8.0.0/16" | "10.8.0.1"
            """)
    void aDynamicGatewaySharesItsUplinkWithoutNat(String name, String parameters, String networks, String probe) {
        Imported imported = plugin("", name, parameters);
        assertThat(imported.changes())
                .contains("uplink.share = true", "uplink.nat = false", "uplink.networks = [" + networks + "]")
                .hasSize(probe.isEmpty() ? 3 : 4);
        assertThat(imported.changes().contains("uplink.probe = [" + probe + "]"))
                .isEqualTo(!probe.isEmpty());
        assertThat(imported.losses()).isEmpty();
    }

    @Test
    void aNetworkThatIsNowTestedByOtherHostsIsALoss() {
        Imported imported = plugin("", "dyn_gw", "Ping=192.0.2.1 & HNA=10.8.0.0 255.255.0.0 & Ping=10.8.0.1");
        assertThat(imported.settings())
                .contains(
                        "uplink.probe = [\"192.0.2.1\", \"10.8.0.1\"]",
                        "uplink.networks = [\"0.0.0.0/0\", \"10.8.0.0/16\"]");
        assertThat(imported.losses()).singleElement().asString().contains("0.0.0.0/0", "any of those within it");
    }

    @Test
    void aNetworkThatCannotBeReadDoesNotBecomeTheInternet() {
        Imported imported = plugin("", "dyn_gw", "HNA=10.8.0.0 & Ping=10.8.0.1");
        assertThat(imported.changes()).isEmpty();
        assertThat(imported.lost()).contains("HNA 10.8.0.0");
    }

    @Test
    void aStaticDefaultRouteIsTakenOverOnlyByAPluginThatWatchesIt() {
        String hna = "Hna4 { 0.0.0.0/0 10.1.0.0/16 }";
        Imported plain = plugin(hna, "dyn_gw_plain", "");
        assertThat(plain.settings()).contains("announce = [\"10.1.0.0/16\"]");
        assertThat(plain.harmless()).containsExactly("Hna4 0.0.0.0/0");

        Imported dynamic = plugin(hna, "dyn_gw", "");
        assertThat(dynamic.settings()).contains("announce = [\"10.1.0.0/16\"]");
        assertThat(dynamic.lost()).containsExactly("Hna4 0.0.0.0/0");

        assertThat(plugin(hna, "dyn_gw", "HNA=10.8.0.0 255.255.0.0").settings())
                .contains("announce = [\"0.0.0.0/0\", \"10.1.0.0/16\"]");
    }

    @Test
    void nameserviceWritesOlsrdsFilesWithNoSuffixAndNoNameByDefault() {
        Imported imported = plugin("", "nameservice", "lat=52.5");
        assertThat(imported.result().toml()).contains("Under systemd");
        assertThat(imported.changes())
                .containsExactly(
                        "names.suffix = \"\"",
                        "names.hosts-file = \"/var/run/hosts_olsr\"",
                        "names.services-file = \"/var/run/services_olsr\"",
                        "names.resolv-file = \"/var/run/resolvconf_olsr\"");
    }

    @Test
    void nameservicesParametersAreCarriedOver() {
        Imported imported = plugin("", "nameservice", """
                name=one & Name=two & name=not one & 10.1.0.5=printer & dns-server= & dns-server=10.1.0.53 & \
                service=http://one.ff:80|tcp|Wiki, map & lat=52.5 & lon=-13.25 & suffix=.ff & interval=3000 & \
                timeout=86400 & hosts-file=/h & services-file=/s & resolv-file=/dev/null & latlon-file=/l & \
                add-hosts=/a & sighup-pid-file=/p & filewrite-interval=9""");
        assertThat(imported.changes())
                .containsExactlyInAnyOrder(
                        "name = \"one\"",
                        "names.aliases = [\"two\"]",
                        "names.hosts = {\"printer\" = \"10.1.0.5\"}",
                        "names.services = [\"http://one.ff:80|tcp|Wiki, map\"]",
                        "names.dns-servers = [\"0.0.0.0\", \"10.1.0.53\"]",
                        "names.position = [52.5000000, -13.2500000]",
                        "names.suffix = \".ff\"",
                        "names.interval = \"50m\"",
                        "names.validity = \"66m\"",
                        "names.hosts-file = \"/h\"",
                        "names.services-file = \"/s\"",
                        "names.positions-file = \"/l\"",
                        "names.extra-hosts-file = \"/a\"",
                        "names.reload-pid-file = \"/p\"");
        assertThat(imported.losses()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            txtinfo     | vtime=true                  | vtime true
            txtinfo     | httpheaders=false           | httpheaders false
            txtinfo     | colour=red                  | colour red
            jsoninfo    | pretty=yes                  | pretty yes
            jsoninfo    | UUIDFile=/u                 | UUIDFile /u
            dyn_gw      | PingCmd=ping -I wan %s      | PingCmd ping -I wan %s
            nameservice | name-change-script=/s       | name-change-script /s
            nameservice | mac=02:00:00:00:00:03,1     | mac 02:00:00:00:00:03,1
            nameservice | latlon-infile=/i            | latlon-infile /i
            nameservice | 10.0.0.1=a & 10.0.0.2=a     | 10.0.0.2 a
            nameservice | service=wiki                | service wiki
            watchdog    | file=/w                     | LoadPlugin /usr/lib/olsrd_watchdog.so.0.1
            homemade    | a=b                         | LoadPlugin /usr/lib/olsrd_homemade.so.0.1
            """)
    void isLost(String name, String parameters, String statement) {
        Imported imported = plugin("", name, parameters);
        assertThat(imported.lost()).containsExactly(statement);
        assertThat(imported.result().cutsOff()).isFalse();
    }

    @Test
    void aPluginThatIsLoadedTwiceHasTheParametersOfBoth() {
        assertThat(plugin(
                                "LoadPlugin \"olsrd_txtinfo.so.0.1\" { PlParam \"port\" \"81\" }",
                                "txtinfo",
                                "listen=10.0.0.1")
                        .settings())
                .contains("txtinfo.listen = [\"10.0.0.1:81\"]");
    }
}
