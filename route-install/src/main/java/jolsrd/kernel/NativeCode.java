package jolsrd.kernel;

import static java.util.Objects.requireNonNull;

import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Where JNA finds its own library. */
public final class NativeCode {
    private NativeCode() {}

    /** Unpacks this machine's library into a directory. The Debian package suits all machines, and so holds none. */
    public static void main(String[] arguments) throws IOException {
        String library = "com/sun/jna/" + Platform.RESOURCE_PREFIX + "/libjnidispatch.so";
        Path file = Path.of(arguments[0], library);
        Files.createDirectories(requireNonNull(file.getParent()));
        try (InputStream content = Platform.class.getResourceAsStream("/" + library)) {
            // This deletes the old file rather than writing into it, since a running daemon may have it mapped.
            Files.copy(requireNonNull(content, library), file, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    /** Call it before any native call. JNA falls back on unpacking its jar if the platform's copy is missing. */
    public static void isUnpackedIn(Path directory) {
        System.setProperty(
                "jna.boot.library.path",
                directory
                        .resolve("com/sun/jna")
                        .resolve(Platform.RESOURCE_PREFIX)
                        .toString());
        // Any value keeps JNA from running ldconfig; the dynamic linker finds the C library by itself.
        System.setProperty("jna.platform.library.path", directory.toString());
    }
}
