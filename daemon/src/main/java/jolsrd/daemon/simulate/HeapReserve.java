package jolsrd.daemon.simulate;

import java.lang.ref.SoftReference;
import jolsrd.daemon.error.OperatorError;

/**
 * Ends a simulation with an explanation just before the heap is exhausted. It detects that moment by holding some
 * memory through a soft reference. The JVM must clear the reference before it throws OutOfMemoryError, and otherwise
 * keeps it for as long as it is read often.
 */
public final class HeapReserve {
    private static final long MAX_BYTES = 64 << 20;

    private final SoftReference<byte[]> reserve =
            new SoftReference<>(new byte[(int) Math.min(MAX_BYTES, MemoryNeed.heapBytes() / 16)]);

    public void check() {
        if (reserve.get() == null) {
            throw new OperatorError("the simulation has filled its memory: " + MemoryNeed.limitAdvice());
        }
    }
}
