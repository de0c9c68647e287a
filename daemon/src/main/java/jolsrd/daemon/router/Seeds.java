package jolsrd.daemon.router;

import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Seeds the routers' random generators. A repeated seed would repeat a nonce, so the clock cannot serve as a seed:
 * identical boards read identical times.
 */
final class Seeds {
    private Seeds() {}

    /**
     * Returns a generator seeded directly from the kernel. {@code SecureRandom} is only the fallback, because loading
     * the JDK's security providers would slow the start of a node that has no key.
     */
    static RandomGenerator newGenerator() {
        try (DataInputStream in = new DataInputStream(new FileInputStream("/dev/urandom"))) {
            return new SplittableRandom(in.readLong());
        } catch (IOException e) {
            return new SplittableRandom(new SecureRandom().nextLong());
        }
    }
}
