package jolsrd.daemon.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BootPartitionTest {
    @Test
    void theInvitationAndItsBackupAreOverwrittenAndRemoved(@TempDir Path boot) throws IOException {
        Path invitation = Files.writeString(boot.resolve("jolsrd-invitation.txt"), "new");
        Files.writeString(boot.resolve("jolsrd-invitation.txt~"), "old");
        Path sameBlocks = Files.createLink(boot.resolve("link"), invitation);

        BootPartition partition = BootPartition.findIn(List.of(boot.resolve("firmware"), boot));
        assertThat(partition.invitation()).isEqualTo(invitation);
        partition.removeInvitations();
        partition.writeReport("joined");

        assertThat(boot.toFile().list()).containsExactlyInAnyOrder("link", "jolsrd-join.txt");
        assertThat(sameBlocks).hasBinaryContent(new byte[3]);
    }
}
