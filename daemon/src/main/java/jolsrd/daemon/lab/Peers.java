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
                .map(path -> Path.of(path).toAbsolutePath())
                .or(() -> Programs.find("olsrd"));
    }
}
