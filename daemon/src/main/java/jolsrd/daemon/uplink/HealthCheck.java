package jolsrd.daemon.uplink;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.Target;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.host.Clocks;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.Ping;
import jolsrd.kernel.SocketOptions;
import jolsrd.kernel.Threads;
import jolsrd.kernel.host.Policy;
import jolsrd.message.Address;
import jolsrd.message.Family;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks, on a thread of its own, whether the Internet answers through the uplink in one address family. */
final class HealthCheck implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(HealthCheck.class);
    private static final Duration INTERVAL = Duration.ofSeconds(2);

    /** Long enough for a cellular link with a full queue. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private static final int MISSES = 3;

    /** After a failure, so that an uplink which hardly works does not draw clients to and fro. */
    private static final int ANSWERS_TO_RECOVER = 3;

    private final Family family;
    private final List<Target> targets;
    private final Resolver resolver;
    private final Runnable changed;
    private final Thread thread;
    private volatile boolean healthy;
    private volatile String fault = "";

    HealthCheck(Family family, List<Target> targets, Resolver resolver, Runnable changed) {
        this.family = family;
        this.targets = targets;
        this.resolver = resolver;
        this.changed = changed;
        this.thread = Threads.start("probe", this::run);
    }

    boolean checks(List<Target> others) {
        return targets.equals(others);
    }

    boolean isHealthy() {
        return healthy;
    }

    /** Empty while it is healthy, and until it is known not to be. */
    Optional<String> fault() {
        return Optional.of(fault).filter(text -> !healthy && !text.isEmpty());
    }

    /** It stays with a target for as long as that answers. */
    private void run() {
        int turn = 0;
        int misses = 0;
        int answersNeeded = 1;
        while (!Thread.currentThread().isInterrupted()) {
            Time start = Clocks.now();
            List<Map.Entry<Address, OptionalInt>> known = targets.stream()
                    .flatMap(target -> resolver.addressesOf(target).stream()
                            .filter(each -> each.family() == family)
                            .limit(1)
                            .map(address -> Map.entry(address, target.port())))
                    .toList();
            if (!known.isEmpty() && answers(known.get(turn % known.size()))) {
                misses = 0;
                answersNeeded = Math.max(0, answersNeeded - 1);
            } else {
                turn++;
                answersNeeded = ++misses >= Math.max(MISSES, known.size()) ? ANSWERS_TO_RECOVER : answersNeeded;
                fault = answersNeeded == ANSWERS_TO_RECOVER && !known.isEmpty() && fault.isEmpty()
                        ? "no uplink.probe answers over " + family + ", so the uplink is not shared"
                        : fault;
            }
            if (healthy != (answersNeeded == 0)) {
                healthy = !healthy;
                changed.run();
            }
            LockSupport.parkNanos(start.plus(INTERVAL).since(Clocks.now()).toNanos());
        }
    }

    private boolean answers(Map.Entry<Address, OptionalInt> target) {
        InetAddress address = Addresses.inet(target.getKey());
        try {
            return target.getValue().isEmpty()
                    ? Ping.answers(address, Policy.UPLINK_MARK, PATIENCE)
                    : accepts(new InetSocketAddress(address, target.getValue().getAsInt()));
        } catch (KernelException e) {
            fault = e.getMessage() + "; or give uplink.probe a TCP port";
            return false;
        }
    }

    /** A refusal is no answer: a carrier's own box may send it. */
    private static boolean accepts(InetSocketAddress target) {
        try (SocketChannel channel = SocketChannel.open()) {
            new SocketOptions(channel).mark(Policy.UPLINK_MARK);
            channel.socket().connect(target, (int) PATIENCE.toMillis());
            return true;
        } catch (IOException e) {
            LOG.debug("{} does not answer: {}", target, e.getMessage());
            return false;
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
