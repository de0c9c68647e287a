package jolsrd.kernel.sysctl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.NetworkNamespace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    /** A journal is valid only for the namespace and the boot that it names, so the test substitutes its own. */
    @Test
    void readsEveryEntryOfAJournalFromTheFirstRelease(@TempDir Path directory) throws IOException {
        String released = Files.readString(Path.of("src/test/resources/release-0.1.0/sysctls"));
        Path file = Files.writeString(
                directory.resolve("journal"), released.replaceFirst("\\S+/[0-9]+", NetworkNamespace.identity()));

        assertThat(new Journal(file).originals())
                .hasSize((int) released.lines().count() - 1)
                .containsEntry(new SysctlKey(IpVersion.IPV6, 2, "retrans_time_ms"), 1000);
    }
}
