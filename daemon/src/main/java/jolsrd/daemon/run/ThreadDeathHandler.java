package jolsrd.daemon.run;

import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Ends the daemon when one of its threads dies, so that it is restarted and does not run on with a part missing. */
final class ThreadDeathHandler implements Thread.UncaughtExceptionHandler {
    private static final Logger LOG = LoggerFactory.getLogger(ThreadDeathHandler.class);

    private final BooleanSupplier isStopping;
    private final Runnable exit;

    /**
     * Creates a handler that only logs while {@code isStopping} is true. During shutdown a thread may fail because
     * another has already ended, and exiting then would cut the clean-up short.
     */
    ThreadDeathHandler(BooleanSupplier isStopping, Runnable exit) {
        this.isStopping = isStopping;
        this.exit = exit;
    }

    @Override
    public void uncaughtException(Thread thread, Throwable failure) {
        if (isStopping.getAsBoolean()) {
            LOG.debug("the thread {} has failed while stopping", thread.getName(), failure);
            return;
        }
        try {
            LOG.error("the thread {} has died, so the daemon exits; please report it", thread.getName(), failure);
        } finally {
            exit.run();
        }
    }
}
