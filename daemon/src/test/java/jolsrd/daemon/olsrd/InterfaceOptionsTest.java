package jolsrd.daemon.olsrd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jolsrd.daemon.error.OperatorError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterfaceOptionsTest {
    private static List<String> tables(Imported imported) {
        return imported.settings().stream()
                .filter(line -> line.startsWith("interface."))
                .toList();
    }

    @Test
    void timersThatAllShareAreTheNodes() {
        Imported imported = Imported.of("""
                Interface "a" { HelloInterval 3.0 }
                Interface "b" { HelloInterval 3.00 TcValidityTime 9999.0 }
                InterfaceDefaults { HelloInterval 9.0 TcValidityTime 9999.0 }
                """);
        assertThat(imported.changes())
                .containsExactly("interfaces = [\"a\", \"b\"]", "hello-interval = \"3s\"", "tc-validity = \"66m\"");
        assertThat(imported.harmless()).containsExactly("HelloInterval 9.0");
    }

    @Test
    void theCommonestTimersAreTheNodesAndMidAndHnaDoNotFollowTheTc() {
        Imported imported = Imported.of("Interface \"a\" {} Interface \"b\" \"c\" { TcInterval 1.0 }");
        assertThat(imported.changes())
                .containsExactlyInAnyOrder(
                        "interfaces = [\"a\", \"b\", \"c\"]",
                        "tc-interval = \"1s\"",
                        "mid-interval = \"5s\"",
                        "hna-interval = \"5s\"",
                        "interface.a.tc-interval = \"5s\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            HelloInterval 20.0                  | hello-validity = "1m" | HelloInterval 20.0
            HnaInterval 9.0 HnaValidityTime 2.0 | hna-validity = "27s"  | HnaValidityTime 2.0
            TcInterval 0.05                     | tc-interval = "100ms" | TcInterval 0.05
            MidInterval 1500.0 MidValidityTime 3000.0 | mid-interval = "20m" | MidInterval 1500.0
            """)
    void aTimerThatWeCannotHaveBecomesTheNearest(String options, String setting, String lost) {
        Imported imported = Imported.of("InterfaceDefaults { " + options + " }");
        assertThat(imported.settings()).contains(setting);
        assertThat(imported.lost()).containsExactly(lost);
    }

    @Test
    void onlyTheLastDefaultsCountAndAnInterfaceNamedAgainMovesToTheEnd() {
        Imported imported = Imported.of("""
                InterfaceDefaults { TcInterval 1.0 }
                Interface "a" "b" { IPv4Broadcast 10.0.0.255 }
                InterfaceDefaults { Ip4Broadcast 10.9.9.9 }
                Interface "a" { IPv4Src 10.0.0.1 }
                """);
        assertThat(imported.changes())
                .containsExactly(
                        "interfaces = [\"b\", \"a\"]",
                        "interface.a.address = [\"10.0.0.1/32\"]",
                        "interface.\"*\".destination = [\"10.0.0.255\"]");
        assertThat(imported.harmless()).containsExactly("TcInterval 1.0", "Ip4Broadcast 10.9.9.9");
    }

    @Test
    void ipv6HasItsOwnOptions() {
        Imported imported = Imported.of("""
                IpVersion 6
                Interface "a" { IPv6Src fd00::1/64 IPv6Multicast ff0e::1 Ip4Broadcast 10.0.0.255 }
                Interface "b" { IPv6Src fe80::7 IPv6Multicast FF02::6D }
                """);
        assertThat(tables(imported))
                .containsExactly(
                        "interface.a.address = [\"fd00::/64\"]",
                        "interface.b.address = [\"fe80::7/128\"]",
                        "interface.a.destination = [\"ff0e::1\"]");
        assertThat(imported.harmless()).containsExactly("Ip4Broadcast 10.0.0.255", "IPv6Multicast FF02::6D");
    }

    /** In each cell, N stands for the neighbor 10.0.0.2 and D for "default". */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            D 0.5         | D 0.25         | D 0.25
            N 0.5         | D 0.25         | N 0.5 & D 0.25
            D 0.5 & N 0.2 | N 1.0          | N 1 & D 0.5
            D 0.5         | D 1.0          | ''
            ''            | N 0.2 & N 0.3  | N 0.2
            N 0.2 & N 0.3 | ''             | N 0.3
            ''            | D 0.2 & D 0.3  | D 0.3
            D 0.2 & D 0.3 | ''             | D 0.2
            ''            | 0.0.0.0 0.5    | D 0.5
            ''            | N 0.0          | ''
            D 0.5         | N 0.0          | D 0.5
            ''            | N 0.0 & D 0.5  | N 1 & D 0.5
            """)
    void multipliersHaveOlsrdsScopeAndOrder(String defaults, String own, String expected) {
        Imported imported = Imported.of(
                "InterfaceDefaults {" + multipliers(defaults) + "} Interface \"a\" {" + multipliers(own) + "}");
        assertThat(tables(imported).stream()
                        .map(line -> line.replace("interface.a.quality-factor.", "")
                                .replace("\"10.0.0.2\" =", "N")
                                .replace("default =", "D")))
                .containsExactlyElementsOf(Imported.items(expected));
        assertThat(imported.losses()).isEmpty();
    }

    private static String multipliers(String cell) {
        return Imported.items(cell).stream()
                .map(each -> "LinkQualityMult " + each.replace("N", "10.0.0.2").replace("D", "default"))
                .collect(Collectors.joining(" "));
    }

    @Test
    void aMultiplierStaysOnItsOwnInterface() {
        assertThat(tables(Imported.of("Interface \"a\" { LinkQualityMult 10.0.0.2 0.5 } Interface \"b\" {}")))
                .containsExactly("interface.a.quality-factor.\"10.0.0.2\" = 0.5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Interface "a" { Mode "ether" }                     | Mode ether                  | false
            Interface "a" { Mode "silent" }                    | Mode silent                 | false
            Interface "a" { LinkQualityMult default 2.0 }      | LinkQualityMult default 2.0 | false
            Interface "a" { Ip6AddrType global }               | Ip6AddrType global          | false
            LinkQualityLevel 0 Interface "a" "b" { Weight 1 }  | Weight 1                    | false
            Interface "eth0" "eth0:1" {}                       | Interface eth0:1            | false
            Interface "a" { IPv4Src 10.0.0 }                   | IPv4Src 10.0.0              | true
            Interface "a" "wg*" {}                             | Interface wg*               | true
            Interface "a" "b,c" {}                             | Interface b,c               | true
            Interface "a" "Local Area Connection" {}           | Interface Local Area Connection | true
            Interface "a" "sixteen-letters!" {}                | Interface sixteen-letters!  | true
            """)
    void isLost(String conf, String statement, boolean cutsOff) {
        Imported imported = Imported.of(conf);
        assertThat(imported.lost()).containsExactly(statement);
        assertThat(imported.result().cutsOff()).isEqualTo(cutsOff);
    }

    @Test
    void withoutAnInterfaceTheDefaultsAreKeptForThoseToCome() {
        Imported imported = new Imported(Importer.importText(
                "olsrd.conf", "InterfaceDefaults { HelloInterval 3.0 LinkQualityMult default 0.5 }"));
        assertThat(imported.changes())
                .containsExactly("hello-interval = \"3s\"", "interface.\"*\".quality-factor.default = 0.5");
        assertThat(imported.result().cutsOff()).isTrue();
    }

    @Test
    void aFileWhoseSettingsWouldBeTooLargeToReadIsRefused() {
        String names = IntStream.range(0, 90).mapToObj(n -> "\"w" + n + "\"").collect(Collectors.joining(" "));
        String multipliers = IntStream.range(1, 100)
                .mapToObj(n -> "LinkQualityMult 10.0.0." + n + " 0.5")
                .collect(Collectors.joining(" "));
        assertThatThrownBy(() -> Imported.of("Interface \"a\" {} Interface " + names + " { " + multipliers + " }"))
                .isInstanceOf(OperatorError.class)
                .hasMessageContaining("too large");
    }
}
