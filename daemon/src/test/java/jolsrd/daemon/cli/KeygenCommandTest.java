package jolsrd.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.daemon.config.KeyFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeygenCommandTest {
    @TempDir
    Path directory;

    private Path file(String text, String permissions) throws IOException {
        return Files.setPosixFilePermissions(
                Files.writeString(directory.resolve("key"), text), PosixFilePermissions.fromString(permissions));
    }

    private static Cli check(Path file) {
        return Cli.run("config", "check", "--set", "key-file=" + file);
    }

    @Test
    void keysDifferAndMayBeAppendedWithComments() throws IOException {
        String text = "# spring\r\n" + Cli.run("keygen").out() + "\n  "
                + Cli.run("keygen").out().strip() + " # autumn";

        assertThat(KeyFile.parse("key", text)).hasSize(2);
        assertThat(check(file(text, "rw-r-----")).status()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"rw-r--r--", "rw-----w-"})
    void aFileThatIsOpenToAllIsRefused(String permissions) throws IOException {
        check(file(KeyFile.generate(), permissions)).assertRefused("open to every user", "chmod 640");
    }

    @Test
    void aBadFileIsRefusedWithItsLine() throws IOException {
        check(file("# nothing\n", "rw-------")).assertRefused("holds no key", "keygen");
        check(file("\n" + KeyFile.generate().replace("-1:", "-2:"), "rw-------"))
                .assertRefused("key:2", "newer jolsrd");
        check(file(Stream.generate(KeyFile::generate).limit(5).collect(Collectors.joining()), "rw-------"))
                .assertRefused("5 keys", "at most 4");
        check(directory.resolve("absent")).assertRefused("no such file");
    }

    @Test
    void noOutputHoldsTheKeyWhereverItIsPutByMistake() throws IOException {
        String key = KeyFile.generate().strip();
        Path damaged = file(key.substring(0, key.length() - 1), "rw-------");
        Path settings = Files.writeString(directory.resolve("settings"), "key-file = " + key);

        for (Cli result : List.of(
                check(damaged),
                check(Path.of(key)),
                Cli.run("config", "check", damaged.toString()),
                Cli.run("config", "check", settings.toString()),
                Cli.run("config", "import", damaged.toString()))) {
            result.assertRefused("key");
            assertThat(result.err()).doesNotContain(key.substring(20, 40));
        }
        assertThat(Cli.run("config", "print", "--set", "key-file=" + file(key, "rw-------"))
                        .out())
                .contains("key-file = \"" + damaged + "\"")
                .doesNotContain(key.substring(20, 40));
    }
}
