package jolsrd.daemon.setup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import jolsrd.daemon.text.TextFile;

/** The machine's files, named by their absolute paths. Tests give a directory of their own as the root. */
record SystemFiles(Path root) {
    static final Path DIRECTORY = Path.of("/etc/jolsrd");
    static final Path KEY = DIRECTORY.resolve("key");

    /** Who may read a file. */
    enum Readers {
        /** Everyone if the file is new, and otherwise those who could read the one that it replaces. */
        AS_USUAL,
        /** Root and the group that the service runs in. */
        SERVICE
    }

    Path locate(Path file) {
        return root.resolve(file.toString().substring(1));
    }

    boolean exists(Path file) {
        return Files.exists(locate(file));
    }

    /** Returns the regular files in a directory, and none if there is no such directory. */
    List<Path> list(Path directory) throws IOException {
        if (!exists(directory)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(locate(directory))) {
            return entries.filter(Files::isRegularFile)
                    .map(each -> directory.resolve(each.getFileName()))
                    .toList();
        }
    }

    /** Returns a file's text, which is empty if there is no such file. */
    String read(Path file) {
        return exists(file) ? TextFile.read(locate(file), TextFile.Kind.SETTINGS) : "";
    }

    void write(Path file, String text, Readers readers) throws IOException {
        write(file, text.getBytes(StandardCharsets.UTF_8), readers);
    }

    /** Replaces the file in one step and forces it to the disk, since a field node may lose power at any time. */
    void write(Path file, byte[] content, Readers readers) throws IOException {
        Path target = exists(file) ? locate(file).toRealPath() : locate(file);
        Path directory = requireNonNull(target.getParent());
        Files.createDirectories(directory);
        // dnsmasq and NetworkManager skip a file whose name begins with a dot and does not end in .conf.
        Path temporary = Files.createTempFile(directory, ".jolsrd", ".new");
        try {
            Files.write(temporary, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            setAccess(Files.getFileAttributeView(temporary, PosixFileAttributeView.class), target, readers);
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
        try (FileChannel entries = FileChannel.open(directory)) {
            entries.force(true);
        }
    }

    private void setAccess(PosixFileAttributeView access, Path replaced, Readers readers) throws IOException {
        if (readers == Readers.SERVICE) {
            access.setPermissions(PosixFilePermissions.fromString("rw-r-----"));
            if (read(Path.of("/etc/group")).lines().anyMatch(line -> line.startsWith("jolsrd:"))) {
                access.setGroup(
                        root.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByGroupName("jolsrd"));
            }
        } else if (Files.exists(replaced)) {
            PosixFileAttributes old = Files.readAttributes(replaced, PosixFileAttributes.class);
            access.setPermissions(old.permissions());
            access.setOwner(old.owner());
            access.setGroup(old.group());
        } else {
            access.setPermissions(PosixFilePermissions.fromString("rw-r--r--"));
        }
    }

    void delete(Path file) throws IOException {
        Files.deleteIfExists(locate(file));
    }
}
