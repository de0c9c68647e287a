package jolsrd.kernel;

import com.sun.jna.Platform;
import java.nio.file.Path;

/** Where JNA finds its own library. */
public final class NativeCode {
    private NativeCode() {}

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
