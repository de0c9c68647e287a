package jolsrd.daemon.host;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Warns of a kernel that is too old to detect broken links quickly. */
public final class KernelVersion {
    private static final Pattern RELEASE = Pattern.compile("([0-9]{1,4})\\.([0-9]{1,4})");

    private KernelVersion() {}

    /** Before Linux 5.7 the kernel accepts a short time between neighbor probes, and then waits 500 ms anyway. */
    public static Optional<String> warningFor(String release) {
        Matcher found = RELEASE.matcher(release);
        boolean isOld = found.lookingAt()
                && 10_000 * Integer.parseInt(found.group(1)) + Integer.parseInt(found.group(2)) < 50_007;
        return isOld
                ? Optional.of("Linux " + release + " takes seconds to find a broken link; use 5.7 or later")
                : Optional.empty();
    }
}
