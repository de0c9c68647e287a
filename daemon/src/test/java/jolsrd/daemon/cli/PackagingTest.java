package jolsrd.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.ConfigurationFile;
import jolsrd.daemon.config.RadioSettings;
import jolsrd.daemon.radio.CellJoiner;
import jolsrd.daemon.show.View;
import jolsrd.kernel.wifi.Cell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** Checks that the package's hand-written files, such as the man page, match the commands. */
class PackagingTest {
    private static Stream<String> wordsOf(CommandLine command) {
        return Stream.of(
                        Stream.of(command.getCommandName()),
                        command.getCommandSpec().options().stream().map(option -> option.longestName()),
                        command.getSubcommands().values().stream().flatMap(PackagingTest::wordsOf))
                .flatMap(words -> words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"man/jolsrd.8", "completion/jolsrd"})
    void everyCommandOptionAndViewIsNamed(String file) throws IOException {
        assertThat(Files.readString(Path.of("../src", file)).replace("\\-", "-").split("[^a-z-]+"))
                .containsAll(wordsOf(JolsrdCommand.commandLine()).toList())
                .containsAll(Stream.of(View.values()).map(View::toString).toList());
    }

    @Test
    void theSampleSettingsAreValidAsShippedAndWithEveryLineUncommented() throws IOException {
        String sample = Files.readString(Path.of("../src/etc/jolsrd.toml"));

        assertThat(ConfigurationFile.parse("sample", sample).toToml()).isEqualTo(Configuration.DEFAULTS.toToml());
        assertThat(ConfigurationFile.parse("sample", sample.replaceAll("(?m)^#(?=[a-z])", ""))
                        .validated("sample")
                        .get(RadioSettings.SSID))
                .contains("jolsrd");
    }

    /**
     * Every user has edited this file. If a package ships another version of it, dpkg stops to ask which to keep, and
     * an upgrade that nobody attends fails.
     */
    @Test
    void theSampleSettingsAreThoseOfTheFirstRelease() throws IOException, NoSuchAlgorithmException {
        byte[] digest =
                MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(Path.of("../src/etc/jolsrd.toml")));
        assertThat(HexFormat.of().formatHex(digest))
                .isEqualTo("4d082db56b2e3ba791ce7824b40292295a3dbcf9db9fac771bcc86480e9490ee");
    }

    /** Deployed nodes use these values, so they must never change. They were calculated with Python's zlib. */
    @Test
    void theAddressAndTheBssidDeriveAsTheyAlwaysHave() {
        assertThat(CellJoiner.addressOf("b827eb123456")).hasToString("10.3.203.121");
        assertThat(CellJoiner.cellOf(
                        Configuration.DEFAULTS.with("radio.ssid=jolsrd").with("radio.channel=36")))
                .contains(new Cell("jolsrd", 5180, "0298735e4d84"));
    }

    /** HotSpot wants 72 KiB, and guard and shadow zones, each in whole pages. With 64 KiB pages that is 448 KiB. */
    @Test
    void theLaunchersStacksAreLargeEnoughForTheLargestPages() throws IOException {
        Matcher size = Pattern.compile("-Xss([0-9]+)k").matcher(Files.readString(Path.of("../src/bin/jolsrd")));
        assertThat(size.find()).isTrue();
        assertThat(Integer.parseInt(size.group(1))).isGreaterThanOrEqualTo(448);
    }

    /** With -Dwrite.docs, this rewrites the lists instead of failing. */
    @Test
    void theListsOfViewsMatchTheViewEnum() throws IOException {
        List<String> all = Stream.of(View.values()).map(View::toString).toList();
        List<String> withoutPath =
                all.stream().filter(name -> !name.equals("path")).toList();
        // The status page shows events and paths outside its tabs, and its first tab is the links.
        Stream<String> tabs =
                Stream.concat(withoutPath.stream().filter(name -> !name.matches("status|events")), Stream.of("status"));
        assertListed("../src/completion/jolsrd", "local tables='", String.join(" ", all), "'");
        assertListed("../src/man/jolsrd.8", "one of these tables:\n", String.join(",\n", withoutPath), ".\n");
        assertListed(
                "src/main/resources/jolsrd/daemon/web/app.js",
                "const TABLES = [\n",
                tabs.map(name -> "  '" + name + "',\n").collect(Collectors.joining()),
                "];");
    }

    private static void assertListed(String name, String start, String list, String end) throws IOException {
        Path file = Path.of(name);
        String expected = start + list + end;
        if (Boolean.getBoolean("write.docs")) {
            String present = "(?s)" + Pattern.quote(start) + ".*?" + Pattern.quote(end);
            Files.writeString(file, Files.readString(file).replaceFirst(present, Matcher.quoteReplacement(expected)));
        }
        assertThat(file).content().as("run ./check -Dwrite.docs").contains(expected);
    }
}
