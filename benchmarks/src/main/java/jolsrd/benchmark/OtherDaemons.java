package jolsrd.benchmark;

import java.nio.file.Path;
import java.util.Optional;
import jolsrd.kernel.Programs;

/** Finds other routing daemons, to compare with. */
final class OtherDaemons {
    private OtherDaemons() {}

    static Optional<Path> findOlsrd() {
        return Optional.ofNullable(System.getenv("OLSRD"))
                .filter(path -> !path.isEmpty())
                .map(path -> requireExecutable(Path.of(path).toAbsolutePath()))
                .or(() -> Programs.find("olsrd"));
    }

    // Check the path now. Otherwise a wrong one would show only minutes later, as a mesh that never forms.
    private static Path requireExecutable(Path olsrd) {
        if (!Programs.isProgram(olsrd)) {
            throw new IllegalStateException("OLSRD names " + olsrd + ", which is not a program");
        }
        return olsrd;
    }
}
