package jolsrd.daemon.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jolsrd.daemon.error.OperatorError;
import jolsrd.message.Address;
import jolsrd.message.Names;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameSettingsTest {
    private static Configuration parse(String toml) {
        return ConfigurationFile.parse("file", toml).validated("file");
    }

    @ParameterizedTest
    @CsvSource({
        "'', roof, roof",
        "'', roof.example.org, roof",
        "'', localhost, ''",
        "'', (none), ''",
        "'name = \"\"', roof, ''",
        "'name = \"a.b\"', roof, a.b"
    })
    void theNameIsTheFirstLabelOfTheHostsUnlessItIsSet(String toml, String hostName, String expected) {
        assertThat(String.join(
                        ",", NameSettings.announced(parse(toml), hostName).names()))
                .isEqualTo(expected);
    }

    @Test
    void commasInDescriptionsAndDotsInNamesAreReadBackFromThePrintedSettings() {
        Configuration settings = parse(parse("""
                [names]
                services = ["http://a.olsr:80|tcp|News, at http://b,c", "ftp://a.olsr:21|tcp|Files"]
                hosts = {"cam.roof" = "192.168.1.2"}
                dns-servers = ["0.0.0.0"]
                suffix = ""
                """).toToml());

        Names names = NameSettings.announced(settings, "").forNode(Address.parse("10.0.0.1"), false);
        assertThat(names.services())
                .extracting(Names.Service::text)
                .containsExactly("http://a.olsr:80|tcp|News, at http://b,c", "ftp://a.olsr:21|tcp|Files");
        assertThat(names.hosts()).containsExactly(new Names.Host("cam.roof", Address.parse("192.168.1.2")));
        assertThat(names.dnsServers()).containsExactly(Address.parse("10.0.0.1"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '`',
            value = {
                "name = 'my roof'; is not a host name",
                "name = 'localhost'; name for itself",
                "names.services = ['http://a.olsr:80|tcp|A', 'http://b.olsr']; 'http://b.olsr' should be like",
                "names.suffix = '.a b'; write it like .olsr",
                "names.dns-servers = ['127.0.0.1']; is a loopback",
                "names.validity = '2m'; longer than names.interval",
                "names = {hosts-file = '/a', extra-hosts-file = '/b/../a'}; is the same file",
                "protocol = 'erbor'\\nnames.hosts-file = '/a'; erbor floods no messages"
            })
    void aBadSettingIsRefusedWithTheReason(String toml, String reason) {
        assertThatThrownBy(() -> parse(toml.replace("\\n", "\n")))
                .isInstanceOf(OperatorError.class)
                .hasMessageContaining(reason);
    }

    @Test
    void namesThatDoNotFitOneMessageAreRefused() {
        String aliases = IntStream.range(10, 70).mapToObj(n -> "'a" + n + "'").collect(Collectors.joining(","));

        assertThatThrownBy(() -> parse("names.aliases = [" + aliases + "]")).hasMessageContaining("1400 bytes");
    }
}
