package jolsrd.daemon.lab;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The processes of a lab. None of them outlives the lab. */
final class Processes {
    private final List<Process> running = new ArrayList<>();

    // All children are started from this one long-lived thread, because the kernel sends a child its parent-death
    // signal as soon as the thread that started the child ends.
    private final ExecutorService parent = Executors.newSingleThreadExecutor();

    synchronized Process start(ProcessBuilder builder) throws IOException {
        if (parent.isShutdown()) {
            throw new IOException("the lab is closed");
        }
        builder.command().addAll(0, List.of("env", "--default-signal=INT", "setpriv", "--pdeathsig", "KILL"));
        try {
            Process process = parent.submit(builder::start).get();
            running.removeIf(each -> !each.isAlive());
            running.add(process);
            return process;
        } catch (ExecutionException e) {
            throw new IOException("cannot start " + builder.command() + ": " + e.getCause(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", e);
        }
    }

    synchronized void endAll() {
        for (Process process : running) {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);
        }
        running.forEach(process -> process.onExit().join());
        parent.shutdown();
    }
}
