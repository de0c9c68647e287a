package jolsrd.daemon.multicast;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import jolsrd.daemon.error.OperatorError;
import jolsrd.kernel.Threads;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The thread that keeps multicast flooding set up in the kernel. It runs only while groups are listed, or until it has
 * removed what the previous daemon left. Any thread may call these methods.
 */
public final class MulticastThread {
    private static final Logger LOG = LoggerFactory.getLogger(MulticastThread.class);

    /** How often the counters are read and the rules are checked. */
    private static final Duration INTERVAL = Duration.ofSeconds(2);

    private final Path marker;
    private final Semaphore changes = new Semaphore(0);
    private volatile @Nullable MulticastInputs inputs;
    private volatile MulticastStatus status = MulticastStatus.OFF;
    private volatile boolean hasSuccessor;
    private volatile boolean closing;
    private boolean hasLeftovers;
    private @Nullable Thread thread;

    /** The file {@code marker} exists while the kernel may hold our rules. */
    public MulticastThread(Path marker) {
        this.marker = marker;
        this.hasLeftovers = Files.exists(marker);
    }

    public synchronized void update(MulticastInputs next) {
        if (next.equals(inputs) || closing) {
            return;
        }
        inputs = next;
        if (thread != null) {
            changes.release();
        } else if (isWanted() || hasLeftovers) {
            hasLeftovers = false;
            thread = Threads.start("multicast", this::run);
        }
    }

    public MulticastStatus status() {
        return status;
    }

    private boolean isWanted() {
        return !closing && MulticastInputs.isEnabled(requireNonNull(inputs).settings());
    }

    private void run() {
        try {
            do {
                floodWhileWanted();
            } while (!endUnlessWanted());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized boolean endUnlessWanted() {
        if (isWanted()) {
            return false;
        }
        thread = null;
        status = MulticastStatus.OFF;
        return true;
    }

    private void floodWhileWanted() throws InterruptedException {
        try (KernelFlooding kernel =
                new KernelFlooding(requireNonNull(inputs).settings().routeMark())) {
            if (isWanted()) {
                Files.write(marker, new byte[0]);
            }
            while (isWanted()) {
                apply(kernel, requireNonNull(inputs));
                awaitChange();
            }
            if (!hasSuccessor) {
                kernel.remove();
                Files.deleteIfExists(marker);
            }
        } catch (IOException e) {
            publish(failure(e));
            if (isWanted()) {
                awaitChange();
            }
        }
    }

    private void apply(KernelFlooding kernel, MulticastInputs current) {
        try {
            publish(kernel.apply(current));
        } catch (IOException e) {
            publish(failure(e));
        } catch (RuntimeException e) {
            LOG.error("internal error while setting up multicast; please report it", e);
        }
    }

    private void awaitChange() throws InterruptedException {
        if (changes.tryAcquire(INTERVAL.toMillis(), TimeUnit.MILLISECONDS)) {
            changes.drainPermits();
        }
    }

    private static MulticastStatus failure(IOException cause) {
        return MulticastStatus.failed("cannot relay multicast: " + OperatorError.reason(cause));
    }

    private void publish(MulticastStatus next) {
        next.faults().stream().filter(fault -> !status.faults().contains(fault)).forEach(LOG::warn);
        if (!next.interfaces().isEmpty() && !next.interfaces().equals(status.interfaces())) {
            LOG.info("relaying multicast on {}", String.join(", ", next.interfaces()));
        }
        status = next;
    }

    /** Stops the thread. If a successor follows, the rules stay in place and go on relaying. */
    public void close(boolean forSuccessor) {
        Thread running;
        synchronized (this) {
            hasSuccessor = forSuccessor;
            closing = true;
            running = thread;
        }
        changes.release();
        Threads.join(running);
    }
}
