package jolsrd.kernel;

import static java.util.Objects.requireNonNull;

import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Unpacks JNA's native library, and tells JNA where to find it. */
public final class NativeCode {
    private NativeCode() {}

    /**
     * Unpacks the library for this machine's architecture into the directory that the first argument names. The Debian
     * package is architecture-independent, and so contains no unpacked copy.
     */
    public static void main(String[] arguments) throws IOException {
        String library = "com/sun/jna/" + Platform.RESOURCE_PREFIX + "/libjnidispatch.so";
        Path file = Path.of(arguments[0], library);
        Files.createDirectories(requireNonNull(file.getParent()));
        try (InputStream content = Platform.class.getResourceAsStream("/" + library)) {
            // This deletes the old file rather than writing into it, since a running daemon may have it mapped.
            Files.copy(requireNonNull(content, library), file, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    /**
     * Tells JNA to load its library from this directory, and must be called before any native call. If the copy for
     * this platform is missing there, JNA falls back on unpacking it from its jar.
     */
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
