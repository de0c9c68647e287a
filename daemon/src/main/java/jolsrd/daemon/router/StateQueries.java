package jolsrd.daemon.router;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import jolsrd.daemon.show.DaemonState;
import jolsrd.daemon.show.StateSource;

/** Lets other threads read the daemon's state one at a time, and for a small share of the protocol thread's time. */
public final class StateQueries implements StateSource {
    private static final int REST_FOR_WORK = 4;

    private final Lock turn = new ReentrantLock(true);
    private final ProtocolThread protocol;
    private long notBefore = System.nanoTime();

    public StateQueries(ProtocolThread protocol) {
        this.protocol = protocol;
    }

    @Override
    public <T> T read(Function<DaemonState, T> query) throws InterruptedException {
        turn.lockInterruptibly();
        try {
            TimeUnit.NANOSECONDS.sleep(notBefore - System.nanoTime());
            return protocol.read(state -> {
                long start = System.nanoTime();
                T result = query.apply(state);
                long end = System.nanoTime();
                // A query that a stopped process or a suspend has drawn out must not silence the next for long.
                notBefore = end + Math.min(REST_FOR_WORK * (end - start), TimeUnit.SECONDS.toNanos(2));
                return result;
            });
        } finally {
            turn.unlock();
        }
    }
}
