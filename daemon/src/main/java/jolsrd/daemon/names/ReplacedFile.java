package jolsrd.daemon.names;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Optional;
import jolsrd.kernel.Libc;

/** A file that all users may read, and that is replaced in one step so that no reader sees a part of it. */
final class ReplacedFile {
    private static final int MOST_INHERITED_BYTES = 8 << 20;
    private static final int MOST_LINKS = 8;

    /** olsrd's configurations name this file to turn one of the name files off. */
    private static final Path NOWHERE = Path.of("/dev/null");

    private static final int S_IFMT = 0xf000;
    private static final int S_IFIFO = 0x1000;

    private final Path path;

    ReplacedFile(Path path) {
        this.path = path;
    }

    Path path() {
        return path;
    }

    /** Returns what the file holds, which is nothing if it is missing, unreadable or too large. */
    String inheritedText() {
        return read(MOST_INHERITED_BYTES)
                .map(bytes -> new String(bytes, StandardCharsets.UTF_8))
                .orElse("");
    }

    private Optional<byte[]> read(int mostBytes) {
        if (!Files.isRegularFile(path)) {
            return Optional.empty(); // opening a named pipe would block
        }
        try (InputStream in = Files.newInputStream(path)) {
            return Optional.of(in.readNBytes(mostBytes + 1)).filter(bytes -> bytes.length <= mostBytes);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /**
     * Returns whether the file had to be written. The text is compared with the file itself, so a file that someone has
     * deleted or edited is restored, and a restart writes nothing.
     */
    boolean replaceIfChanged(String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        if (read(bytes.length).filter(present -> Arrays.equals(present, bytes)).isPresent()) {
            return false;
        }
        Path target = target();
        if (target.equals(NOWHERE)) {
            return false;
        }
        requireReplaceable(target);
        Path directory = requireNonNull(target.getParent());
        if (Files.notExists(directory)) {
            Files.setPosixFilePermissions(
                    Files.createDirectory(directory), PosixFilePermissions.fromString("rwxr-xr-x"));
        }
        // The name begins with a dot, because dnsmasq reads every other file in a directory of hosts files.
        Path fresh = directory.resolve("." + target.getFileName() + ".new");
        try {
            Files.deleteIfExists(fresh);
            Files.write(fresh, bytes, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
            Files.setPosixFilePermissions(fresh, PosixFilePermissions.fromString("rw-r--r--"));
            Files.move(fresh, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(fresh);
        }
        return true;
    }

    /**
     * Follows symbolic links, even to a file that does not exist yet. A link can thus keep a well-known path working
     * for a daemon that may write only elsewhere. Another user's link could make us overwrite any file, and is refused.
     */
    private Path target() throws IOException {
        Path target = path.toAbsolutePath();
        for (int followed = 0; Files.isSymbolicLink(target); followed++) {
            Object owner = Files.getAttribute(target, "unix:uid", LinkOption.NOFOLLOW_LINKS);
            if (!owner.equals(0) && !owner.equals(Libc.geteuid())) {
                throw new IOException(target + " is another user's symbolic link");
            } else if (followed == MOST_LINKS) {
                throw new IOException("too many levels of symbolic links");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    /** A named pipe may be replaced, because olsrd leaves one in place of its positions file. */
    private static void requireReplaceable(Path target) throws IOException {
        if (Files.exists(target)
                && !Files.isRegularFile(target)
                && ((int) Files.getAttribute(target, "unix:mode") & S_IFMT) != S_IFIFO) {
            throw new IOException("it is not a regular file");
        }
    }
}
