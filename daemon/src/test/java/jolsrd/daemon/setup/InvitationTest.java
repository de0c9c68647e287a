package jolsrd.daemon.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.KeyFile;
import jolsrd.daemon.error.OperatorError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InvitationTest {
    private static final String KEYS = KeyFile.generate() + KeyFile.generate();
    private static final Invitation INVITATION = new Invitation(
            KEYS,
            Configuration.DEFAULTS
                    .with("radio.ssid=Feldübung")
                    .with("radio.mode=802.11s")
                    .with("radio.channel=6"));

    private static void assertIsTheInvitation(String text) {
        Invitation read = Invitation.parse("file", text);
        assertThat(read.keys()).isEqualTo(KEYS);
        assertThat(read.settings().toToml()).isEqualTo(INVITATION.settings().toToml());
    }

    private static String lineWith(String content) {
        return "jolsrd-invitation-1:"
                + Base64.getUrlEncoder().encodeToString((content + Crc32.of(content)).getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void itIsOneLineThatSurvivesMailAndChat() {
        String line = INVITATION.toLine();
        assertThat(line).matches("[\\w:-]+");
        assertIsTheInvitation(line);
        assertThat(Invitation.isCutShort(line)).isFalse();
        assertThat(Invitation.isCutShort(line.substring(0, 72))).isTrue();
        assertIsTheInvitation("Hello,\r\nuse \"" + line + "\". See you\r\n");
        assertIsTheInvitation("\uFEFF  " + line.replaceAll(".{40}", "$0\r\n  ") + "\r\nRegards");
    }

    /** Cards and notes hold such lines, so this one must stay readable. Python's zlib and base64 made it. */
    @Test
    void formatOneStaysReadable() {
        Invitation read = Invitation.parse(
                "file",
                "jolsrd-invitation-1:"
                        + "am9sc3JkLWtleS0xOmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYm"
                        + "FiYWJhYmFiYWIKCnJhZGlvLnNzaWQgPSAiZmllbGQiCnJhZGlvLmNoYW5uZWwgPSA2CjNmNmYzMWFk");
        assertThat(read.keys()).isEqualTo("jolsrd-key-1:" + "ab".repeat(32) + "\n");
        assertThat(read.settings().givenToToml()).isEqualTo("radio.ssid = \"field\"\nradio.channel = 6\n");
    }

    @Test
    void aChangedLostOrCutCharacterIsRefusedWithoutQuotingTheSecret() {
        String line = INVITATION.toLine();
        // The last character may have bits that encode nothing.
        for (int i = 0; i < line.length() - 1; i++) {
            String start = line.substring(0, i);
            String rest = line.substring(i + 1);
            for (String damaged : List.of(start, start + rest, start + (line.charAt(i) == 'A' ? 'B' : 'A') + rest)) {
                assertThatThrownBy(() -> Invitation.parse("file", damaged))
                        .isInstanceOf(OperatorError.class)
                        .message()
                        .matches("file(: the invitation is damaged| holds no invitation)[a-z ';]*");
            }
        }
    }

    @Test
    void aNewerFormatOrASettingThatIsNotTheMeshsIsRefused() {
        assertThat(Invitation.parse("file", lineWith("\nradio.ssid = 'a'\n")).keys())
                .isEmpty();
        for (String line : List.of(
                INVITATION.toLine().replace("-1:", "-2:"),
                lineWith("\nradio.ssid = 'a'\nnames.hosts-file = '/etc/passwd'\n"),
                lineWith("\nradio.ssid = 'a'\nradio.future = 1\n"),
                lineWith(""))) {
            assertThatThrownBy(() -> Invitation.parse("file", line)).hasMessageContaining("does not understand");
        }
    }

    @Test
    void theManualListsWhatAnInvitationCanSet() {
        assertThat(Path.of("../docs/setup.md"))
                .content()
                .contains(Invitation.MESH_WIDE.stream()
                        .map(setting -> "`" + setting.key() + "`")
                        .toList());
    }

    @Test
    void itCarriesEveryKeyAndNothingOfTheNodeItself(@TempDir Path directory) throws IOException {
        Path keyFile = Files.writeString(directory.resolve("key"), "# ours\n" + KEYS.toUpperCase(Locale.ROOT));
        Configuration node = INVITATION
                .settings()
                .with("key-file=" + keyFile)
                .with("name=pi4")
                .with("radio.address=10.0.0.1");
        assertIsTheInvitation(Invitation.toMeshOf(node).toLine());
    }
}
