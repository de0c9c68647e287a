package jolsrd.daemon.router;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import jolsrd.daemon.show.DaemonState;
import jolsrd.daemon.show.StateSource;

/**
 * Lets other threads read the daemon's state, one query at a time. A pause after each query limits queries to a small
 * share of the protocol thread's time.
 */
public final class StateQueries implements StateSource {
    private static final int PAUSE_TO_WORK_RATIO = 4;

    private final Lock queryLock = new ReentrantLock(true);
    private final ProtocolThread protocol;
    private long notBefore = System.nanoTime();

    public StateQueries(ProtocolThread protocol) {
        this.protocol = protocol;
    }

    @Override
    public <T> T read(Function<DaemonState, T> query) throws InterruptedException {
        queryLock.lockInterruptibly();
        try {
            TimeUnit.NANOSECONDS.sleep(notBefore - System.nanoTime());
            return protocol.read(state -> {
                long start = System.nanoTime();
                T result = query.apply(state);
                long end = System.nanoTime();
                // The pause is capped, because a query seems very slow if the process was stopped or the host suspended
                // while it ran, and that must not delay the next query for long.
                notBefore = end + Math.min(PAUSE_TO_WORK_RATIO * (end - start), TimeUnit.SECONDS.toNanos(2));
                return result;
            });
        } finally {
            queryLock.unlock();
        }
    }
}
