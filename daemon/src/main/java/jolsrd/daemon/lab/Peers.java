package jolsrd.daemon.lab;

import java.nio.file.Path;
import java.util.Optional;
import jolsrd.kernel.Programs;

/** Other routing daemons, to test and to compare with. */
public final class Peers {
    private Peers() {}

    public static Optional<Path> olsrd() {
        return Optional.ofNullable(System.getenv("OLSRD"))
                .filter(path -> !path.isEmpty())
                .map(path -> executable(Path.of(path).toAbsolutePath()))
                .or(() -> Programs.find("olsrd"));
    }

    // Otherwise a wrong path shows only minutes later, as a mesh that never forms.
    private static Path executable(Path olsrd) {
        if (!Programs.isProgram(olsrd)) {
            throw new IllegalStateException("OLSRD names " + olsrd + ", which is not a program");
        }
        return olsrd;
    }
}
