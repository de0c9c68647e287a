package jolsrd.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgramsTest {
    @Test
    void aDirectoryOrNonExecutableFileOfTheSameNameDoesNotHideTheProgram(
            @TempDir Path first, @TempDir Path second, @TempDir Path third) throws IOException {
        Files.createDirectory(first.resolve("nft"));
        Path notExecutable = Files.createFile(second.resolve("nft"));
        Path program = Files.createFile(notExecutable.resolveSibling("nft-1.0"));
        Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));
        Path link = Files.createSymbolicLink(third.resolve("nft"), program);

        assertThat(Programs.find("nft", first + ":" + second)).isEmpty();
        assertThat(Programs.find("nft", first + ":" + second + ":" + third)).contains(link);
    }
}
