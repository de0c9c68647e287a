package jolsrd.kernel;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the few programs that we run. */
public final class Programs {
    private Programs() {}

    /** A service's path, and an ordinary user's on Debian, may lack the sbin directories. */
    public static Optional<Path> find(String name) {
        return find(name, System.getenv("PATH") + ":/usr/sbin:/sbin");
    }

    static Optional<Path> find(String name, String searchPath) {
        return Stream.of(searchPath.split(":"))
                .map(directory -> Path.of(directory, name))
                .filter(Programs::isProgram)
                .findFirst();
    }

    /** A directory that may be searched counts as executable too. */
    public static boolean isProgram(Path path) {
        return Files.isRegularFile(path) && Files.isExecutable(path);
    }
}
