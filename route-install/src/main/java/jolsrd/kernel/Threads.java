package jolsrd.kernel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts threads that do not keep the JVM alive, and sets the priority of the JVM's own. */
public final class Threads {
    private static final int PRIO_PROCESS = 0;

    private Threads() {}

    public static Thread start(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /**
     * Raises the nice value of this process's threads that have a name. Linux keeps one for each thread, and needs no
     * privilege to raise it.
     *
     * @param name as Linux has it, which is cut off after 15 characters
     */
    public static void lowerPriority(String name, int steps) throws IOException {
        Path process = Path.of("/proc/self").toRealPath();
        if (!process.endsWith(Long.toString(ProcessHandle.current().pid()))) {
            return; // This /proc is another PID namespace's, so its numbers would name the wrong threads.
        }
        try (Stream<Path> tasks = Files.list(process.resolve("task"))) {
            tasks.filter(task -> SysFs.read(task.resolve("comm")).equals(name))
                    .mapToInt(task -> Integer.parseInt(String.valueOf(task.getFileName())))
                    .forEach(id -> Libc.setpriority(PRIO_PROCESS, id, Libc.getpriority(PRIO_PROCESS, id) + steps));
        }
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
}
