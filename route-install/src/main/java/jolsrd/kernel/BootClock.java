package jolsrd.kernel;

import com.sun.jna.Native;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;

/**
 * The time since boot. Unlike {@link System#nanoTime}, this clock keeps running while the host is suspended, just as
 * our neighbors' clocks do.
 */
public final class BootClock {
    private static final int CLOCK_BOOTTIME = 7;

    private BootClock() {}

    public static long nanos() {
        ByteBuffer timespec = Libc.struct(2 * Native.LONG_SIZE);
        if (Libc.clock_gettime(CLOCK_BOOTTIME, timespec.array()) != 0) {
            throw new IllegalStateException("this kernel has no CLOCK_BOOTTIME");
        }
        return TimeUnit.SECONDS.toNanos(nextLong(timespec)) + nextLong(timespec);
    }

    private static long nextLong(ByteBuffer struct) {
        return Native.LONG_SIZE == Long.BYTES ? struct.getLong() : struct.getInt();
    }
}
