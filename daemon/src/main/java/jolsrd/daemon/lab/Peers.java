package jolsrd.daemon.lab;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Other routing daemons, to test and to compare with. */
public final class Peers {
    private Peers() {}

    public static Optional<Path> olsrd() {
        return Optional.ofNullable(System.getenv("OLSRD"))
                .filter(path -> !path.isEmpty())
                .map(path -> Path.of(path).toAbsolutePath())
                .or(() -> onPath("olsrd"));
    }

    public static Optional<Path> onPath(String name) {
        return Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":"))
                .map(directory -> Path.of(directory, name))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
