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

/** Files at and beyond their limits. */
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
        "config check FILE, 256 KiB",
        "config import FILE, 256 KiB",
        "config check --config /dev/null --set key-file=FILE, 64 KiB",
        "sim --scenario FILE, 256 KiB",
        "sim --topology FILE, 32 MiB"
    })
    void anEndlessFileIsRefusedWithTheLimit(String command, String limit) {
        Cli.run(command.replace("FILE", "/dev/zero").split(" ")).assertRefused("the limit of " + limit);
    }

    @Test
    void aTableNearTheSizeLimitIsReadCompletely() throws IOException {
        String table = "[cost.interface]\n" + lines(22_000, n -> "w" + n + " = 1");
        assertThat(Cli.run("config", "print", file(table)).out()).contains("\"w0\" = 1", "\"w21999\" = 1");
    }

    @Test
    void manyInterfacesNetworksAndDefaultsAreImportedWhole() throws IOException {
        String conf = "InterfaceDefaults {\n"
                + lines(2000, n -> "LinkQualityMult 10.1." + n / 256 + "." + n % 256 + " 0.5")
                + "LinkQualityMult default 0.25 }\nHna4 {\n"
                + lines(5000, n -> "10." + n / 256 + "." + n % 256 + ".0/24")
                + "}\n"
                + lines(4000, n -> "Interface \"w" + n + "\" {}");
        assertThat(Cli.run("config", "import", file(conf)).out())
                .contains("\"10.1.7.207\" = 0.5", "default = 0.25", "\"w3999\"", "\"10.19.135.0/24\"")
                .doesNotContain("#");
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
        Cli.run("config", "check", file(start + repeated.repeat(80_000) + end)).assertRefused("large:1:");
    }
}
