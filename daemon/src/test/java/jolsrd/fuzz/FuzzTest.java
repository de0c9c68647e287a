package jolsrd.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs Jazzer on each target, in a JVM of its own. By default that is a short seeded pass; ./fuzz asks for a long one.
 * Inputs that once found a fault are kept under resources/fuzz, and tried first.
 */
class FuzzTest {
    private static final String SECONDS = System.getProperty("fuzz.seconds", "");

    /** These sanitizers look for injections into facilities that jolsrd does not use, and would slow each run. */
    private static final String DISABLED_SANITIZERS = Stream.of(
                    "ClojureLangHooks",
                    "Deserialization",
                    "ExpressionLanguageInjection",
                    "FilePathTraversal",
                    "LdapInjection",
                    "NamingContextLookup",
                    "OsCommandInjection",
                    "ReflectiveCall",
                    "RegexInjection",
                    "RegexRoadblocks",
                    "ScriptEngineInjection",
                    "ServerSideRequestForgery",
                    "SqlInjection",
                    "TemplateInjection",
                    "UnsafeSanitizer",
                    "XPathInjection",
                    "XmlParserSsrfGuidance")
            .map(name -> "com.code_intelligence.jazzer.sanitizers." + name)
            .collect(Collectors.joining(":"));

    /** The number of runs is that of the short pass. */
    record Target(Class<?> type, int runs, Supplier<Stream<byte[]>> seeds) {
        @Override
        public String toString() {
            return type.getSimpleName().replace("Target", "").toLowerCase(Locale.ROOT);
        }
    }

    static Stream<Target> targets() {
        return Stream.of(
                        new Target(PacketTarget.class, 30_000, PacketTarget::seeds),
                        new Target(TlvTarget.class, 30_000, Stream::empty),
                        new Target(NetlinkTarget.class, 30_000, NetlinkTarget::seeds),
                        new Target(UplinkTarget.class, 30_000, UplinkTarget::seeds),
                        new Target(OlsrdTarget.class, 2500, OlsrdTarget::seeds),
                        new Target(FilesTarget.class, 5000, FilesTarget::seeds),
                        new Target(CoreTarget.class, 1500, CoreTarget::seeds))
                .filter(target -> target.toString().matches(System.getProperty("fuzz.only", ".*")));
    }

    @ParameterizedTest
    @MethodSource("targets")
    @Execution(ExecutionMode.CONCURRENT)
    @Timeout(value = 7, unit = TimeUnit.DAYS)
    void fuzzingFindsNoFailure(Target target) throws Exception {
        Path work = Files.createDirectories(
                Path.of("target", "fuzz", target.toString(), SECONDS.isEmpty() ? "short" : "long"));
        Path corpus = SECONDS.isEmpty()
                ? Files.createTempDirectory(work, "corpus")
                : Files.createDirectories(work.resolve("corpus"));
        for (byte[] seed : target.seeds().get().toList()) {
            Files.write(corpus.resolve("seed" + Arrays.hashCode(seed)), seed);
        }
        List<String> command = new ArrayList<>(List.of(
                ProcessHandle.current().info().command().orElseThrow(),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                // A short pass is over before the optimising compiler has paid for itself.
                "-XX:TieredStopAtLevel=" + (SECONDS.isEmpty() ? 1 : 4),
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + target.type().getName(),
                "--instrumentation_includes=jolsrd.**",
                "--disabled_hooks=" + DISABLED_SANITIZERS,
                "--reproducer_path=" + work,
                "-artifact_prefix=" + work + "/",
                "-timeout=60",
                "-max_len=4096",
                corpus.toString()));
        command.addAll(
                SECONDS.isEmpty()
                        ? List.of("-seed=1", "-runs=" + target.runs())
                        : List.of("-max_total_time=" + SECONDS));
        Optional.of(Path.of("src/test/resources/fuzz", target.toString()))
                .filter(Files::exists)
                .ifPresent(kept -> command.add(kept.toString()));
        Path log = work.resolve("log");

        int status = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();

        List<String> lines = Files.readAllLines(log, StandardCharsets.ISO_8859_1).stream()
                .filter(line -> !line.matches("(#|INFO:|\").*"))
                .toList();
        assertThat(status)
                .as("%s:%n%s", log.toAbsolutePath(), String.join("\n", lines))
                .isZero();
        String done = lines.stream()
                .filter(line -> line.startsWith("Done "))
                .findFirst()
                .orElseThrow();
        System.out.println(target + ": " + done);
    }
}
