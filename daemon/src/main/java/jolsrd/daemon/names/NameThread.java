package jolsrd.daemon.names;

import java.io.Closeable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import jolsrd.core.Input;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.NameSettings;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Clocks;
import jolsrd.daemon.show.StateSource;
import jolsrd.kernel.SysFs;
import jolsrd.kernel.Threads;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells the routers what to announce, and runs the thread that keeps the name files up to date. The thread starts only
 * once the settings give it something to write or to check.
 */
public final class NameThread implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(NameThread.class);
    private static final Path HOST_NAME = Path.of("/proc/sys/kernel/hostname");

    /** The pause after a round that changed no file. */
    private static final Duration PAUSE = Duration.ofSeconds(1);

    /** While names arrive one by one, a longer pause lets one write cover many of them. */
    private static final Duration PAUSE_AFTER_WRITING = Duration.ofSeconds(5);

    /** In a large mesh the pause grows with the work, up to {@code LONGEST_PAUSE}. */
    private static final int PAUSE_TO_WORK_RATIO = 100;

    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(10);

    private final StateSource daemon;
    private final Consumer<Input.NamesRead> announcer;
    private final Consumer<List<String>> faultObserver;
    private final NameFiles files = new NameFiles(ReloadSignal::sendTo);
    private final Semaphore wakeUp = new Semaphore(0);
    private volatile boolean closed;
    private volatile Input.@Nullable NamesRead announced;
    private @Nullable Thread thread;
    private List<String> faults = List.of();

    public NameThread(StateSource daemon, Consumer<Input.NamesRead> announcer, Consumer<List<String>> faultObserver) {
        this.daemon = daemon;
        this.announcer = announcer;
        this.faultObserver = faultObserver;
    }

    /** Applies the settings, and reads the host's name again. */
    public synchronized void configure(Configuration settings) {
        announcer.accept(NameSettings.announced(settings, SysFs.read(HOST_NAME)));
        announced = NameSettings.announced(settings, "");
        if (thread != null) {
            wakeUp.release();
        } else if (!closed && needsThread(settings)) {
            thread = Threads.start("names", this::run);
        }
    }

    private static boolean needsThread(Configuration settings) {
        return NameSettings.FILES.stream().anyMatch(file -> settings.get(file).isPresent())
                || !settings.get(NameSettings.HOSTS).isEmpty()
                || !settings.get(NameSettings.DNS_SERVERS).isEmpty()
                || !settings.get(NameSettings.SERVICES).isEmpty();
    }

    private void run() {
        try {
            while (!closed) {
                if (wakeUp.tryAcquire(runRound().toMillis(), TimeUnit.MILLISECONDS)) {
                    wakeUp.drainPermits();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Updates the files, and returns the pause before the next round. */
    private Duration runRound() throws InterruptedException {
        Time start = Clocks.now();
        try {
            Input.NamesRead given = announced;
            NameSnapshot snapshot = daemon.read(NameSnapshot::of);
            if (!NameSettings.announced(snapshot.settings(), "").equals(given)) {
                return PAUSE; // a reload has reached the routers, but its names have not
            }
            NameFiles.Result result = files.update(snapshot, start);
            report(Stream.concat(UnownedAddresses.faultsIn(snapshot), result.faults().stream())
                    .toList());
            Duration forWork = Collections.min(
                    List.of(Clocks.now().since(start).multipliedBy(PAUSE_TO_WORK_RATIO), LONGEST_PAUSE));
            return result.wrote() ? PAUSE_AFTER_WRITING : Collections.max(List.of(PAUSE, forWork));
        } catch (OperatorError e) {
            LOG.warn("cannot update the name files: {}", e.getMessage());
        } catch (RuntimeException e) {
            LOG.error("internal error while updating the name files; please report it", e);
        }
        return LONGEST_PAUSE;
    }

    private void report(List<String> current) {
        if (!current.equals(faults)) {
            current.stream().filter(fault -> !faults.contains(fault)).forEach(fault -> LOG.warn("names: {}", fault));
            faults = current;
            faultObserver.accept(current);
        }
    }

    /** Lets a write finish. The files stay, so that names still resolve until the next daemon has taken them over. */
    @Override
    public synchronized void close() {
        closed = true;
        wakeUp.release();
        try {
            if (thread != null) {
                thread.join(LONGEST_PAUSE.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
