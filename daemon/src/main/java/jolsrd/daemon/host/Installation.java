package jolsrd.daemon.host;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import jolsrd.daemon.error.OperatorError;

/** The copy of jolsrd that is running. */
public final class Installation {
    private Installation() {}

    public static String version() {
        return Objects.requireNonNullElse(Installation.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** The directory that holds bin and lib, as the launcher reports it. */
    public static Optional<Path> home() {
        return Optional.ofNullable(System.getProperty("jolsrd.home")).map(Path::of);
    }

    public static Path launcher() {
        return home().orElseThrow(() -> new OperatorError("this command needs jolsrd's launcher; start it as 'jolsrd'"))
                .resolve("bin/jolsrd");
    }
}
