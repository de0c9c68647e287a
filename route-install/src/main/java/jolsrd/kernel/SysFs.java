package jolsrd.kernel;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads one-line files such as those under /sys. */
public final class SysFs {
    private SysFs() {}

    /** Returns the first line of the file, or an empty string if the file cannot be read. */
    public static String read(Path file) {
        try {
            return Files.readAllLines(file, StandardCharsets.ISO_8859_1).stream()
                    .findFirst()
                    .orElse("")
                    .strip();
        } catch (IOException e) {
            return "";
        }
    }
}
