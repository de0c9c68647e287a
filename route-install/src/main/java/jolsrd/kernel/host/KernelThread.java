package jolsrd.kernel.host;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import jolsrd.kernel.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The single thread on which {@link Host} reads and changes the kernel's state. */
final class KernelThread {
    private static final Logger LOG = LoggerFactory.getLogger(KernelThread.class);

    interface Work {
        void run() throws IOException;
    }

    private final ScheduledThreadPoolExecutor executor = new ScheduledThreadPoolExecutor(
            1, task -> new Thread(task, "kernel"), new ThreadPoolExecutor.DiscardPolicy());
    private final Runnable onFailure;
    private boolean finished;

    /** Creates the thread. {@code onFailure} is run whenever a piece of work throws an exception. */
    KernelThread(Runnable onFailure) {
        this.onFailure = onFailure;
        executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    void execute(Work work) {
        schedule(Duration.ZERO, work);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the task handles its own failures
    void schedule(Duration delay, Work work) {
        executor.schedule(() -> runAndHandleFailure(work), delay.toNanos(), TimeUnit.NANOSECONDS);
    }

    private void runAndHandleFailure(Work work) {
        try {
            if (!finished) {
                work.run();
            }
        } catch (IOException e) {
            LOG.warn("{}; trying again", e.getMessage());
            onFailure.run();
        } catch (RuntimeException e) {
            LOG.error("internal error while working on the kernel", e);
            onFailure.run();
        } catch (Error e) {
            Threads.reportAsUncaught(e);
        }
    }

    /** Runs a last piece of work and waits for it to finish. No other work runs after it. */
    void finishWith(Work work) throws IOException {
        Future<Boolean> done = executor.submit(() -> {
            finished = true;
            work.run();
            return true;
        });
        try {
            done.get();
        } catch (ExecutionException e) {
            throw new IOException("cannot leave the host as it was: " + e.getCause(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            executor.shutdown();
        }
    }
}
