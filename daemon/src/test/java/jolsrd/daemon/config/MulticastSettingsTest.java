package jolsrd.daemon.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MulticastSettingsTest {
    @Test
    void groupsArePrintedAsTheyWereWritten() {
        assertThat(Configuration.DEFAULTS
                        .with("multicast.groups=239.2.3.1,239.0.0.0/8,ff02::fb,ff05::/16")
                        .toToml())
                .contains("multicast.groups = [\"239.2.3.1\", \"239.0.0.0/8\", \"ff02::fb\", \"ff05::/16\"]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"10.0.0.1", "fd00::1", "255.255.255.255", "224.0.0.0/3", "0.0.0.0/0", "fe00::/7"})
    void whatIsNotWhollyMulticastIsRefused(String group) {
        assertThatThrownBy(() -> Configuration.DEFAULTS.with("multicast.groups=" + group))
                .hasMessageContaining("'" + group + "' is not a multicast group");
    }

    @ParameterizedTest
    @CsvSource({
        "protocol=olsr,MPR",
        "protocol=bic,MPR",
        "protocol=geo,ALL",
        "protocol=erbor,ALL",
        "dialect=olsrd-lq,ALL"
    })
    void everyNodeRelaysWhereMprsWouldMissSome(String mode, MulticastSettings.Relays relays) {
        assertThat(Configuration.DEFAULTS.with(mode).get(MulticastSettings.RELAYS))
                .isEqualTo(relays);
    }

    @Test
    void theManualListsThePresets() throws IOException {
        List<String> listed = Files.readAllLines(Path.of("../docs/multicast.md")).stream()
                .filter(line -> line.matches("\\| [^|]+ \\| `\\[.*"))
                .map(line -> line.split("`", -1)[1])
                .toList();

        assertThat(listed)
                .isEqualTo(Stream.of(MulticastPreset.values())
                        .map(preset -> preset.groups().stream().collect(Collectors.joining("\", \"", "[\"", "\"]")))
                        .toList());
        listed.forEach(groups -> assertThat(ConfigurationFile.parse("manual", "multicast.groups = " + groups)
                        .toToml())
                .contains(groups));
    }
}
