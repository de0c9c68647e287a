package jolsrd.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigCommandTest {
    private static final String SAMPLE = """
            # Café roof
            interfaces = ["wlan0", "eth0"]
            announce = [
              "192.168.7.0/24",
              "fd07::/64",
            ]
            hello-interval = 0.5

            [route]
            metric = 50

            [cost.neighbor]
            "10.0.0.7" = 1.5
            """;

    @TempDir
    Path directory;

    private Cli print(byte[] content, String... more) throws IOException {
        Path file = Files.write(directory.resolve("jolsrd.toml"), content);
        return Cli.run(Stream.concat(Stream.of("config", "print", "--config", file.toString()), Stream.of(more))
                .toArray(String[]::new));
    }

    private Cli print(String content, String... more) throws IOException {
        return print(content.getBytes(StandardCharsets.UTF_8), more);
    }

    @Test
    void printsTheEffectiveSettingsInAFormThatReadsBack() throws IOException {
        String printed = print(
                        SAMPLE,
                        "--set",
                        "interfaces=a,b",
                        "--set",
                        "willingness=0",
                        "--set",
                        "cost.interface=a=1,eth0.7=0.25",
                        "--set",
                        "cost.neighbor.fd00::7=3",
                        "--set",
                        "state-directory=/a b\\c")
                .out();
        assertThat(printed.lines())
                .contains(
                        "interfaces = [\"a\", \"b\"]",
                        "announce = [\"192.168.7.0/24\", \"fd07::/64\"]",
                        "hello-interval = \"500ms\"",
                        "tc-interval = \"5s\"",
                        "route.metric = 50",
                        "cost.interface = {\"a\" = 1, \"eth0.7\" = 0.25}",
                        "cost.neighbor = {\"10.0.0.7\" = 1.5, \"fd00::7\" = 3}",
                        "advertise = \"selectors\"");
        assertThat(print(printed).out()).isEqualTo(printed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void encodingsByteOrderMarksAndLineEndsMakeNoDifference(String encoding) throws IOException {
        Cli clean = print(SAMPLE);
        assertThat(clean.status()).isZero();
        for (String text : List.of(
                SAMPLE, "\uFEFF" + SAMPLE, "\uFEFF" + SAMPLE.replace("\n", "\r\n"), SAMPLE.replace('\n', '\r'))) {
            assertThat(print(text.getBytes(encoding))).isEqualTo(clean);
        }
    }

    @ParameterizedTest
    @CsvSource({"'[cost] # ', 0, 0000", "'', 0, 0000", "'log-level = ', 27, 001B", "'# ', 127, 007F"})
    void aControlCharacterIsNamedWithItsLine(String before, int character, String name) throws IOException {
        print("willingness\t= 1\r\n\n" + before + (char) character + "\n")
                .assertRefused("jolsrd.toml:3: control character U+" + name);
    }

    @Test
    void anUnclosedBraceThatMakesTheParserFailIsRefusedWithALine() throws IOException {
        print("willingness = 1\ncost = {a = [13 ,b = [13 ,]\n[route]\nmetric = 'x'\n[other]\nc = 1\n" + "\n".repeat(20))
                .assertRefused("jolsrd.toml:3:", "unclosed { or [ here or above");
        print("cost = {a = 1").assertRefused("jolsrd.toml:1:", "expected }");
    }

    @Test
    void anotherEncodingIsNamedWithItsLine() throws IOException {
        print(("\n" + SAMPLE).getBytes(StandardCharsets.ISO_8859_1))
                .assertRefused("jolsrd.toml:2:", "save the file as UTF-8");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "helo-interval = 2 | unknown setting 'helo-interval'; did you mean 'hello-interval'?",
                "Interface = 'wlan0' | did you mean 'interfaces'?",
                "route.log-level = 'info' | It belongs above the first [table]",
                "advertise = 'selector' | did you mean 'selectors'?",
                "willingness = 8 | willingness: '8' is not a whole number from 0 to 7",
                "willingness = [3] | willingness: expected one value, not a list",
                "hysteresis = 'maybe' | hysteresis: 'maybe' is not one of true, false",
                "hysteresis = yes | hysteresis: 'yes' is not one of true, false; write true",
                "hysteresis =\u00a0true | no-break space",
                "hysteresis = 'off' | write false",
                "willingness = high | willingness: 'high' is not a whole number",
                "protocl = bic | did you mean 'protocol'?",
                "hello-interval = '0s' | hello-interval: '0s' is outside 100ms to 20m",
                "announce = ['10.1.2.3/8'] | announce: 10.1.2.3/8 has host bits set; the network is" + " 10.0.0.0/8",
                "announce = ['127.0.0.0/8'] | is a loopback",
                "announce = [['10.0.0.0/8']] | expected a list of strings",
                "main-address = ['10.0.0.1', '10.0.0.2'] | two addresses of one family",
                "main-address = 10.0.0.1 | as in main-address = \"10.0.0.1\"",
                "log-level = “info” | typographic",
                "cost.interface.wlan0 = -1 | cost.interface: '-1' is not a number of hops",
                "route.protocol = 42 | marks another program's routes",
                "route.metric = 2 | previously defined"
            })
    void aBadSettingIsReportedWithFileLineKeyAndAdvice(String line, String message) throws IOException {
        print("route.metric = 1\n\n" + line + "\n").assertRefused(directory + "/jolsrd.toml:3: ", message);
    }

    @Test
    void aNewerFormatIsRefusedWithItsVersion() throws IOException {
        print("novelty = 1\nversion = 2\n").assertRefused("format version 2", "newer jolsrd");
    }

    @Test
    void settingsThatMakeNoSenseTogetherAreRefusedWithTheReason() throws IOException {
        print("dialect = 'olsrd-lq'\nmetric = 'hops'").assertRefused("metric:", "loops");
        print("dialect = 'olsrd-lq'\nadvertise = 'relays'").assertRefused("advertise:", "both ends");
        print("metric = 'hops'\ncost.interface.eth0 = 1").assertRefused("cost.interface:", "etx");
        print("dialect = 'olsrd-lq'\nprotocol = 'bic'").assertRefused("protocol:", "olsr");
        print("interfaces = ['wwan0']\nuplink.interface = 'wwan0'").assertRefused("interfaces:", "in the open");
        print("uplink.interface = 'a\"b'").assertRefused("uplink.interface:", "quotation mark");
        print("uplink = {interface = 'wwan0', share = true}").assertRefused("uplink.share:", "uplink.probe");
        print("uplink = {interface = 'wwan0', peers = ['hub.example']}").assertRefused("uplink.peers:", "key-file");
    }

    @Test
    void targetsTakeNamesAndAddressesWithOrWithoutAPort() throws IOException {
        assertThat(Cli.run("config", "print", "--set", "uplink.stun=[FD00::1]:7,fd00::2,192.0.2.1:3478,stun.example")
                        .out())
                .contains("uplink.stun = [\"[fd00::1]:7\", \"fd00::2\", \"192.0.2.1:3478\", \"stun.example\"]");
        print("uplink.stun = ['a:70000']").assertRefused("1 to 65535");
        print("uplink.stun = ['192.0.2']").assertRefused("not an IP address");
        print("uplink.probe = ['http://example']").assertRefused("HOST:PORT");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"protocol = bic # clusters", "hysteresis = True", "state-directory = /a\\b", "interfaces = a, b"
            })
    void theLineThatAnErrorAdvisesIsValid(String line) throws IOException {
        String advice = print(line).err();
        assertThat(advice).contains("as in ");
        assertThat(print(advice.replaceFirst(".*as in ", "")).status()).isZero();
    }
}
