package jolsrd.daemon.router;

import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Seeds for the routers. One that came twice would repeat a nonce, and identical boards read identical clocks. */
final class Seeds {
    private Seeds() {}

    /** Straight from the kernel: loading the JDK's providers would slow the start of a node that has no key. */
    static RandomGenerator newGenerator() {
        try (DataInputStream in = new DataInputStream(new FileInputStream("/dev/urandom"))) {
            return new SplittableRandom(in.readLong());
        } catch (IOException e) {
            return new SplittableRandom(new SecureRandom().nextLong());
        }
    }
}
