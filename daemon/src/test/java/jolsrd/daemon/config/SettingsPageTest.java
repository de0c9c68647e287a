package jolsrd.daemon.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import org.junit.jupiter.api.Test;

class SettingsPageTest {
    /** With -Dwrite.docs, this rewrites the table instead of failing. */
    @Test
    void theReferencePageListsTheDeclarations() throws IOException {
        StringBuilder table = new StringBuilder("| Key | Values | Default | Meaning |\n| --- | --- | --- | --- |\n");
        for (Setting<?> setting : SettingCatalog.all()) {
            table.append("| `%s` | %s | %s | %s |\n"
                    .formatted(
                            setting.key(),
                            setting.type().description(),
                            setting.hasPlaceholders() ? "Not set" : "`" + setting.tomlIn(Configuration.DEFAULTS) + "`",
                            setting.description() + (SettingCatalog.needsRestart(setting) ? " †" : "")));
        }
        Path page = Path.of("../docs/settings.md");
        String expected = Files.readString(page)
                .replaceFirst("(?m)^\\| Key \\|.*\n(\\|.*\n)*", Matcher.quoteReplacement(table.toString()));
        if (Boolean.getBoolean("write.docs")) {
            Files.writeString(page, expected);
        }
        assertThat(Files.readString(page))
                .as("run ./check -Dwrite.docs")
                .contains(table)
                .isEqualTo(expected);
    }
}
