package jolsrd.daemon.uplink;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.Selector;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import jolsrd.core.time.Time;
import jolsrd.daemon.control.RuntimeFiles;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Clocks;
import jolsrd.daemon.host.DeviceNames;
import jolsrd.kernel.Threads;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The thread that manages the uplink. It starts only if an uplink or sharing is configured, or if the previous
 * daemon has left tunnels or firewall rules to remove. Any thread may call these methods.
 */
public final class UplinkThread {
    /** The UDP port of the VXLAN device that runs inside the tunnels. */
    public static final int VXLAN_PORT = TunnelDevices.VXLAN_PORT;

    private static final Logger LOG = LoggerFactory.getLogger(UplinkThread.class);

    /** The least pause between two rounds of work. It bounds the load from datagrams, which anyone can send us. */
    private static final Duration MIN_PAUSE = Duration.ofMillis(20);

    private static final Duration RETRY_DELAY = Duration.ofSeconds(2);

    private final RuntimeFiles files;
    private final UplinkListener listener;
    private final AtomicBoolean recheckRequested = new AtomicBoolean();
    private volatile @Nullable UplinkInputs inputs;
    private volatile @Nullable Selector selector;
    private volatile UplinkStatus status = UplinkStatus.NONE;
    private volatile boolean hasSuccessor;
    private volatile boolean closing;
    private @Nullable Thread thread;

    public UplinkThread(RuntimeFiles files, UplinkListener listener) {
        this.files = files;
        this.listener = listener;
    }

    public synchronized void update(UplinkInputs next) {
        boolean isFirst = inputs == null;
        if (!next.equals(inputs)) {
            inputs = next;
            wake();
        }
        if (thread == null
                && !closing
                && (next.name().isPresent()
                        || next.sharesWithoutNat()
                        || (isFirst && Files.exists(files.uplinkMarker())))) {
            thread = Threads.start("uplink", this::run);
        }
    }

    /** Reports that an Internet link has stopped answering, so that our public endpoint is checked again. */
    public void recheckEndpoint() {
        recheckRequested.set(true);
        wake();
    }

    public UplinkStatus status() {
        return status;
    }

    private void wake() {
        Optional.ofNullable(selector).ifPresent(Selector::wakeup);
    }

    private void run() {
        while (!closing) {
            try {
                runWorker();
            } catch (IOException e) {
                List<String> faults = List.of("cannot work on the uplink: " + OperatorError.reason(e));
                if (!faults.equals(status.faults())) {
                    LOG.warn("{}", faults.get(0));
                }
                status = UplinkStatus.failed(faults);
                if (!closing) {
                    listener.sharingChanged(Set.of());
                    LockSupport.parkNanos(RETRY_DELAY.toNanos());
                }
            }
        }
    }

    private void runWorker() throws IOException {
        Files.write(files.uplinkMarker(), new byte[0]);
        try (Selector own = Selector.open();
                UplinkWorker worker = new UplinkWorker(
                        DeviceNames.WIREGUARD_PREFIX + Long.toHexString(files.namespace()), own, listener)) {
            selector = own;
            while (!closing) {
                Time due = runOneRound(worker);
                LockSupport.parkNanos(MIN_PAUSE.toNanos());
                own.select(key -> {}, Math.max(1, due.since(Clocks.now()).toMillis()));
            }
            if (!hasSuccessor) {
                worker.removeTunnelsAndFirewall();
                Files.delete(files.uplinkMarker());
            }
        } finally {
            selector = null;
        }
    }

    private Time runOneRound(UplinkWorker worker) {
        Time now = Clocks.now();
        try {
            if (recheckRequested.getAndSet(false)) {
                worker.recheckEndpoint();
            }
            Time due = worker.update(requireNonNull(inputs), now);
            status = worker.status();
            return due;
        } catch (RuntimeException e) {
            LOG.error("internal error on the uplink; please report it", e);
            return now.plus(Duration.ofSeconds(1));
        }
    }

    /**
     * Stops the thread and removes the tunnels. The nftables table is removed too, unless the next daemon is to carry
     * on with its NAT.
     */
    public void close(boolean forSuccessor) {
        Thread running;
        synchronized (this) {
            hasSuccessor = forSuccessor;
            closing = true;
            running = thread;
        }
        wake();
        Threads.join(running);
    }
}
