package jolsrd.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import jolsrd.daemon.host.Installation;
import org.junit.jupiter.api.Test;

class LibrariesIT {
    @Test
    void everyBundledLibraryIsListedWithItsLicense() throws IOException {
        String page = Files.readString(Path.of("../docs/libraries.md"));
        try (Stream<Path> files = Files.list(Installation.home().orElseThrow().resolve("lib"))) {
            assertThat(files.map(file -> file.getFileName().toString())
                            .filter(name -> name.endsWith(".jar")
                                    && !name.matches(
                                            "(jolsrd|packet-codec|protocol-core|route-install|simulator)\\b.*")))
                    .isNotEmpty()
                    .allSatisfy(jar -> assertThat(page).contains("`" + jar.replaceFirst("-[0-9].*", "") + "`"));
        }
    }
}
