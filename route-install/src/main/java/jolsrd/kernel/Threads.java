package jolsrd.kernel;

import org.jspecify.annotations.Nullable;

/** Starts threads that do not keep the JVM alive. */
public final class Threads {
    private Threads() {}

    public static Thread start(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** Waits for a thread to end, if there is one. */
    public static void join(@Nullable Thread thread) {
        try {
            if (thread != null) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Passes an error to the current thread's uncaught exception handler, as if the thread had died of it. An executor
     * would otherwise hide the error in a future or a log.
     */
    public static void reportAsUncaught(Error failure) {
        Thread thread = Thread.currentThread();
        thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
    }
}
