package jolsrd.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files at and beyond their limits. Work that grew with the square of these sizes would not end for many minutes. */
class LargeFileTest {
    @TempDir
    Path directory;

    private String file(String content) throws IOException {
        return Files.writeString(directory.resolve("large"), content).toString();
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }

    @ParameterizedTest
    @CsvSource({
        "config check FILE, 1 MiB",
        "config import FILE, 1 MiB",
        "config check --config /dev/null --set key-file=FILE, 64 KiB",
        "sim --scenario FILE, 1 MiB",
        "sim --topology FILE, 32 MiB"
    })
    void anEndlessFileIsRefusedWithTheLimit(String command, String limit) {
        Cli.run(command.replace("FILE", "/dev/zero").split(" ")).assertRefused("the limit of " + limit);
    }

    @Test
    void aFullTableIsReadWhole() throws IOException {
        String table = "[cost.interface]\n" + lines(80_000, n -> "w" + n + " = 1");
        assertThat(Cli.run("config", "print", file(table)).out()).contains("\"w0\" = 1", "\"w79999\" = 1");
    }

    @Test
    void manyInterfacesNetworksAndDefaultsAreImportedWhole() throws IOException {
        String conf = "InterfaceDefaults {\n"
                + lines(8000, n -> "LinkQualityMult 10.1." + n / 256 + "." + n % 256 + " 0.5")
                + "LinkQualityMult default 0.25 }\nHna4 {\n"
                + lines(20_000, n -> "10." + n / 256 + "." + n % 256 + ".0/24")
                + "}\n"
                + lines(15_000, n -> "Interface \"w" + n + "\" {}");
        assertThat(Cli.run("config", "import", file(conf)).out())
                .contains("\"10.1.31.63\" = 1", "\"w14999\" = 3", "\"10.78.31.0/24\"")
                .doesNotContain("Not carried over");
    }

    @ParameterizedTest
    @CsvSource({
        "'announce = ', '[', ''",
        "'cost = ', '{a=', ''",
        "'log-level = a', ' ', '\"'",
        "'', 'k', ' = 1'",
        "'', 'k.', 'k = 1'"
    })
    void oneEndlessLineIsRefused(String start, String repeated, String end) throws IOException {
        Cli.run("config", "check", file(start + repeated.repeat(300_000) + end)).assertRefused("large:1:");
    }
}
