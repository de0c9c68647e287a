package jolsrd.release;

import java.nio.file.Path;

/** What release 0.1.0 wrote. These files never change; a later release gets a directory of its own. */
public final class Released {
    private Released() {}

    public static Path file(String name) {
        return Path.of("src/test/resources/release-0.1.0", name);
    }
}
