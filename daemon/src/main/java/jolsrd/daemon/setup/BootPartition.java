package jolsrd.daemon.setup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import jolsrd.daemon.error.OperatorError;

/**
 * The partition of a Raspberry Pi's card that any computer can write to. It takes an invitation in, and a report out,
 * for a machine that has no screen.
 */
public record BootPartition(List<Path> invitations) {
    /** Raspberry Pi OS mounts it at the first since Bookworm. jolsrd-join.service names the same places. */
    private static final List<Path> MOUNT_POINTS = List.of(Path.of("/boot/firmware"), Path.of("/boot"));

    public static BootPartition find() throws IOException {
        return findIn(MOUNT_POINTS);
    }

    static BootPartition findIn(List<Path> directories) throws IOException {
        for (Path directory : directories.stream().filter(Files::isDirectory).toList()) {
            // Editors add their own endings, such as a second .txt, and leave backups such as NAME~.
            try (Stream<Path> files = Files.list(directory)) {
                List<Path> found = files.filter(
                                file -> file.getFileName().toString().startsWith("jolsrd-invitation"))
                        .sorted()
                        .toList();
                if (!found.isEmpty()) {
                    return new BootPartition(found);
                }
            }
        }
        throw new OperatorError("there is no jolsrd-invitation.txt in " + directories.get(0));
    }

    public Path invitation() {
        return invitations.get(0);
    }

    /** Overwrites each invitation before removing it, since FAT leaves a removed file's content in place. */
    public void removeInvitations() throws IOException {
        for (Path file : invitations) {
            Files.write(
                    file,
                    new byte[Math.toIntExact(Files.size(file))],
                    StandardOpenOption.WRITE,
                    StandardOpenOption.SYNC);
            Files.delete(file);
        }
    }

    public void writeReport(String text) throws IOException {
        Files.writeString(
                invitation().resolveSibling("jolsrd-join.txt"),
                text,
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.SYNC);
    }
}
