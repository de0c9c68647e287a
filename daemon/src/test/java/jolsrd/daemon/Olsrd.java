package jolsrd.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.kernel.Programs;

/** olsr.org's olsrd, which the variable OLSRD names. Its plugins are installed, or lie in its source tree. */
record Olsrd(Path binary) {
    /** Skips the test if there is no olsrd. */
    static Olsrd find() {
        Optional<Path> binary = Optional.ofNullable(System.getenv("OLSRD"))
                .filter(path -> !path.isEmpty())
                .map(path -> Path.of(path).toAbsolutePath())
                .or(() -> Programs.find("olsrd"));
        binary.ifPresent(path -> assertThat(path).isRegularFile().isExecutable());
        assumeTrue(binary.isPresent(), "no olsrd: set OLSRD to its binary, or put it on the PATH");
        return new Olsrd(binary.get());
    }

    void start(Testbed bed, int n, String configuration) throws IOException {
        Path file = Files.writeString(
                bed.lab.directory().resolve("olsrd" + n + ".conf"),
                "LockFile \"" + bed.lab.directory().resolve("olsrd" + n + ".lock") + "\"\n" + configuration);
        String plugins = Stream.of("txtinfo", "jsoninfo", "nameservice", "dyn_gw", "dyn_gw_plain")
                .map(name -> binary.resolveSibling("lib/" + name).toString())
                .collect(Collectors.joining(":"));
        bed.launch(
                n,
                List.of(
                        "env",
                        "LD_LIBRARY_PATH=" + plugins,
                        binary.toString(),
                        "-f",
                        file.toString(),
                        "-nofork",
                        "-d",
                        "0"));
    }
}
