package jolsrd.daemon.olsrd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.ConfigurationFile;
import jolsrd.daemon.config.Settings;
import jolsrd.message.Address;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Imports whole files of the kinds that communities use. Each file's first line says what is right. */
class RealConfigurationsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            drowned-warnings | LoadPlugin olsrd_secure.so.0.6 | port = 1698
            dynamic-gateway  | '' | uplink.share = true & uplink.nat = false & uplink.probe = ["192.0.2.1"] & \
            uplink.networks = ["0.0.0.0/0"]
            ether            | '' | interfaces = ["wlan0", "eth0", "eth1"] & lq-algorithm = "etx-ffeth" & \
            interface.eth0.mode = "cable" & interface.eth1.mode = "cable"
            fast-fisheye     | '' | announce = ["10.60.0.0/24"] & tc-interval = "500ms" & mid-interval = "5s" & \
            hna-interval = "10s"
            interval-leak    | HelloInterval 20.0 | interfaces = ["wlan0", "eth0"] & mid-interval = "5s" & \
            hna-interval = "5s" & interface.eth0.hello-interval = "20s" & interface.eth0.hello-validity = "1m" & \
            interface.eth0.tc-interval = "1m"
            mesh-on-lan      | '' | interfaces = ["eth0"] & announce = ["10.50.0.0/24"]
            mult-block       | '' | interface.wlan0.quality-factor."10.99.0.2" = 0.05
            mult-override    | '' | interface.wlan0.quality-factor."10.99.0.2" = 1 & \
            interface.wlan0.quality-factor.default = 0.25
            second-address   | '' | interfaces = ["eth0"] & interface.eth0.address = ["10.98.0.1/32"]
            source-address   | '' | main-address = ["10.97.0.1"] & route.source = "main-address"
            table-only       | '' | route.table = 40 & route.default-table = 254
            table-split      | '' | route.table = 40 & route.default-table = 41
            unicast-peer     | '' | interfaces = ["tun0"] & interface.tun0.destination = ["10.96.0.2"]
            """)
    void aSmallFileGivesExactlyTheseSettings(String name, String lost, String settings) {
        Imported imported = Imported.resource(name + ".conf");
        assertThat(imported.changes()).containsExactlyInAnyOrderElementsOf(Imported.items(settings));
        assertThat(imported.lost()).isEqualTo(Imported.items(lost));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            freifunk  | NatThreshold & SmartGateway & SmartGatewaySpeed & RtTableTunnel & PingCmd | \
            route.default-table = 112 & route.transit-priority = 20000 & route.default-priority = 100010 & \
            interface."eth0.10".mode = "cable" & name = "kirchturm" & mid-interval = "25s"
            funkfeuer | LoadPlugin & LoadPlugin | route.protocol = 100 & route.source = "main-address" & \
            interface."br0:1".quality-factor.default = 0.4 & hello-validity = "125s"
            aredn     | LoadPlugin & name-change-script | route.table = 30 & names.interval = "30s" & \
            interface.wgc0.destination = ["172.31.9.2"] & uplink.share = true
            """)
    void aCommunitysFileLosesOnlyWhatWeLack(String name, String lostKeywords, String someSettings) {
        Imported imported = Imported.resource(name + ".conf");
        assertThat(imported.settings()).containsAll(Imported.items(someSettings));
        assertThat(imported.lost().stream().map(statement -> statement.split(" ", 2)[0]))
                .containsExactlyElementsOf(Imported.items(lostKeywords));
        assertThat(imported.result().cutsOff()).isFalse();
    }

    @Test
    void whatTheFirstReleaseImportedStillLoads() {
        Configuration settings = ConfigurationFile.read(Path.of("src/test/resources/olsrd/imported-by-0.1.0.toml"))
                .validated("imported");
        assertThat(settings.get(Settings.INTERFACE_COST)).containsOnlyKeys("tun0");
        assertThat(settings.get(Settings.NEIGHBOR_COST)).containsOnlyKeys(Address.parse("10.1.1.9"));
    }

    private static Path olsrdSource(String file) {
        Optional<Path> found = Optional.ofNullable(System.getenv("OLSRD"))
                .map(olsrd -> Path.of(olsrd).resolveSibling(file))
                .filter(Files::exists);
        assumeTrue(found.isPresent(), "no source of olsrd: set OLSRD to the binary in its source tree");
        return found.orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "default.lq", "default.rfc", "funkfeuer", "commotion"})
    void olsrdsOwnSamplesHaveNothingUnknown(String name) {
        Imported imported = new Imported(Importer.importFile(olsrdSource("files/olsrd.conf." + name)));
        assertThat(imported.lost()).allMatch(statement -> statement.matches("SmartGateway yes|.*(httpinfo|p2pd).*"));
        assertThat(imported.result().cutsOff()).isFalse();
    }

    @Test
    void everyKeywordOfOlsrdsScannerHasAVerdict() throws IOException {
        List<String> keywords = Pattern.compile("(?m)^\"([A-Z]\\w+)\"")
                .matcher(Files.readString(olsrdSource("src/cfgparser/oscan.lex")))
                .results()
                .map(found -> found.group(1))
                .filter(keyword -> !keyword.equals("PlParam"))
                .toList();
        assertThat(keywords)
                .hasSizeGreaterThan(80)
                .allMatch(keyword -> Stream.of(
                                "%s 1", "InterfaceDefaults { %s 1 }", "IpcConnect { %s 1 }", "%s \"olsrd_mini\" {}")
                        .map(place ->
                                Imported.of(place.formatted(keyword)).result().toml())
                        .anyMatch(toml -> !toml.contains("does not know")));
    }
}
