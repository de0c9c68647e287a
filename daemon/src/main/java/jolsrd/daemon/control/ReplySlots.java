package jolsrd.daemon.control;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Lets two clients be answered at a time, since each may hold a copy of the largest table. */
final class ReplySlots {
    private static final int AT_A_TIME = 2;

    /** A client that others wait for is cut off after this long. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(3);

    private final Map<Thread, Long> heldSince = new HashMap<>();

    synchronized void take() throws InterruptedException {
        while (heldSince.size() == AT_A_TIME) {
            Map.Entry<Thread, Long> oldest = Collections.min(heldSince.entrySet(), Map.Entry.comparingByValue());
            long left = oldest.getValue() + PATIENCE_NANOS - System.nanoTime();
            if (left <= 0) {
                oldest.getKey().interrupt();
            }
            TimeUnit.NANOSECONDS.timedWait(this, left <= 0 ? PATIENCE_NANOS : left);
        }
        heldSince.put(Thread.currentThread(), System.nanoTime());
    }

    /** Does nothing if the thread has no turn. */
    synchronized void end() {
        heldSince.remove(Thread.currentThread());
        notifyAll();
    }
}
