package jolsrd.kernel;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the external programs that jolsrd runs. */
public final class Programs {
    private Programs() {}

    /**
     * Searches PATH and then the sbin directories. The PATH of a service, or of an ordinary user on Debian, may lack
     * those.
     */
    public static Optional<Path> find(String name) {
        return find(name, System.getenv("PATH") + ":/usr/sbin:/sbin");
    }

    static Optional<Path> find(String name, String searchPath) {
        return Stream.of(searchPath.split(":"))
                .map(directory -> Path.of(directory, name))
                .filter(Programs::isProgram)
                .findFirst();
    }

    /** Whether the path is an executable file. The execute permission is not enough, since directories have it too. */
    public static boolean isProgram(Path path) {
        return Files.isRegularFile(path) && Files.isExecutable(path);
    }

    /**
     * Returns the words with which a process was started, or one empty word if it has ended. Any user may read these,
     * unlike the link to the executable on which {@link ProcessHandle#info} depends.
     */
    public static List<String> commandLineOf(ProcessHandle process) {
        return List.of(
                SysFs.read(Path.of("/proc/" + process.pid() + "/cmdline")).split("\0", -1));
    }
}
