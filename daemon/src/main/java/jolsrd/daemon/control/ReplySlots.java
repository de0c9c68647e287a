package jolsrd.daemon.control;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Limits the server to two replies at a time, since each reply may hold a copy of the largest table. */
final class ReplySlots {
    private static final int SLOTS = 2;

    /** A client that has held its slot for this long is disconnected if another client is waiting. */
    private static final long MAX_HOLD_NANOS = TimeUnit.SECONDS.toNanos(3);

    private final Map<Thread, Long> heldSince = new HashMap<>();

    synchronized void acquire() throws InterruptedException {
        while (heldSince.size() == SLOTS) {
            Map.Entry<Thread, Long> oldest = Collections.min(heldSince.entrySet(), Map.Entry.comparingByValue());
            long left = oldest.getValue() + MAX_HOLD_NANOS - System.nanoTime();
            if (left <= 0) {
                oldest.getKey().interrupt();
            }
            TimeUnit.NANOSECONDS.timedWait(this, left <= 0 ? MAX_HOLD_NANOS : left);
        }
        heldSince.put(Thread.currentThread(), System.nanoTime());
    }

    /** Releases the calling thread's slot, if it holds one. */
    synchronized void release() {
        heldSince.remove(Thread.currentThread());
        notifyAll();
    }
}
