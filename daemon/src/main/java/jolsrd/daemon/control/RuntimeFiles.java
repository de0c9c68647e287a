package jolsrd.daemon.control;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import jolsrd.daemon.error.OperatorError;
import jolsrd.kernel.Libc;
import jolsrd.kernel.NetworkNamespace;

/** The lock, the control socket and the sysctl journal of one network namespace's daemon. */
public record RuntimeFiles(Path directory, long namespace) {
    /** The environment variable that overrides the directory. */
    public static final String VARIABLE = "JOLSRD_RUNTIME_DIRECTORY";

    /** Returns the places where a daemon in our namespace may keep its files, the likeliest first. */
    static List<RuntimeFiles> candidates() throws IOException {
        long namespace = NetworkNamespace.inode();
        String chosen = System.getenv(VARIABLE);
        Stream<String> places =
                chosen != null ? Stream.of(chosen) : Stream.of("/run/jolsrd", "/tmp/jolsrd-" + Libc.geteuid());
        return places.map(place -> new RuntimeFiles(Path.of(place), namespace)).toList();
    }

    /**
     * Returns the places where a client looks for a daemon. Besides the usual candidates, these include /tmp/jolsrd-0,
     * which a daemon run by root uses when /run/jolsrd belongs to the service's user.
     */
    static List<RuntimeFiles> clientCandidates() throws IOException {
        List<RuntimeFiles> places = new ArrayList<>(candidates());
        Path rootsDirectory = Path.of("/tmp/jolsrd-0");
        if (System.getenv(VARIABLE) == null
                && Files.isDirectory(rootsDirectory, LinkOption.NOFOLLOW_LINKS)
                && Files.getAttribute(rootsDirectory, "unix:uid", LinkOption.NOFOLLOW_LINKS)
                        .equals(0)) {
            places.add(new RuntimeFiles(rootsDirectory, NetworkNamespace.inode()));
        }
        return places;
    }

    /**
     * Returns the first candidate directory that our user owns, creating it if necessary. Another owner could plant a
     * journal there, and so make us set sysctls.
     */
    public static RuntimeFiles create() throws IOException {
        List<RuntimeFiles> candidates = candidates();
        for (RuntimeFiles candidate : candidates) {
            Path directory = candidate.directory();
            if (directory.toFile().mkdirs()) {
                Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwxr-xr-x"));
            }
            if (Files.isWritable(directory)
                    && Files.getAttribute(directory, "unix:uid", LinkOption.NOFOLLOW_LINKS)
                            .equals(Libc.geteuid())) {
                return candidate;
            }
        }
        throw new OperatorError(candidates.get(0).directory() + " is not a directory that this user owns; set "
                + VARIABLE + " to one that is");
    }

    public Path socket() {
        return directory.resolve(namespace + ".sock");
    }

    public Path journal() {
        return directory.resolve(namespace + ".sysctls");
    }

    /** Returns the path of a file that exists while there may be tunnels or firewall rules to remove. */
    public Path uplinkMarker() {
        return directory.resolve(namespace + ".uplink");
    }

    /** Returns the path of a file that exists while there may be multicast rules to remove. */
    public Path multicastMarker() {
        return directory.resolve(namespace + ".multicast");
    }

    /**
     * Takes the file lock, which is held until it is closed or the process ends. It keeps out a daemon of release
     * 0.1.0, which takes only this lock and no {@link InstanceLock}.
     */
    public Closeable lock() throws IOException {
        Path file = directory.resolve(namespace + ".lock");
        FileChannel channel = FileChannel.open(
                file,
                Set.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        if (channel.tryLock() == null) {
            channel.close();
            throw InstanceLock.alreadyRunningError();
        }
        return () -> {
            Files.deleteIfExists(file);
            channel.close();
        };
    }
}
