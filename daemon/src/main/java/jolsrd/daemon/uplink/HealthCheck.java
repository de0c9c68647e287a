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

/** Checks, on a thread of its own, whether the Internet is reachable through the uplink in one address family. */
final class HealthCheck implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(HealthCheck.class);
    private static final Duration INTERVAL = Duration.ofSeconds(2);

    /** How long to wait for an answer. It is long enough for a cellular link with a full queue. */
    private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(2);

    private static final int MISSES_TO_FAIL = 3;

    /**
     * How many answers an uplink needs after a failure to count as healthy again. With fewer, an uplink that barely
     * works would make clients switch back and forth.
     */
    private static final int ANSWERS_TO_RECOVER = 3;

    /**
     * What a check tests.
     *
     * @param device the device by which the probes must leave; empty for the one that {@code uplink.interface} names
     */
    record Subject(Family family, Optional<String> device, List<Target> targets) {}

    private final Subject subject;
    private final Resolver resolver;
    private final Runnable onChange;
    private final Thread thread;
    private volatile boolean healthy;
    private volatile boolean lacksAddresses;
    private volatile String fault = "";

    HealthCheck(Subject subject, Resolver resolver, Runnable onChange) {
        this.subject = subject;
        this.resolver = resolver;
        this.onChange = onChange;
        this.thread = Threads.start("probe", this::run);
    }

    /** Whether several rounds have passed in which no target had an address of the family. */
    boolean lacksAddresses() {
        return lacksAddresses;
    }

    boolean isHealthy() {
        return healthy;
    }

    /** Returns why the check fails. The result is empty while the uplink is healthy or not yet known to be faulty. */
    Optional<String> fault() {
        return Optional.of(fault).filter(text -> !healthy && !text.isEmpty());
    }

    /** Probes the same target for as long as that target answers, and moves on to the next after a miss. */
    private void run() {
        int targetIndex = 0;
        int misses = 0;
        int answersNeeded = 1;
        while (!Thread.currentThread().isInterrupted()) {
            Time start = Clocks.now();
            List<Map.Entry<Address, OptionalInt>> known = subject.targets().stream()
                    .flatMap(target -> resolver.addressesOf(target).stream()
                            .filter(each -> each.family() == subject.family())
                            .limit(1)
                            .map(address -> Map.entry(address, target.port())))
                    .toList();
            if (!known.isEmpty() && answers(known.get(targetIndex % known.size()))) {
                misses = 0;
                fault = answersNeeded <= 1 ? "" : fault;
                answersNeeded = Math.max(0, answersNeeded - 1);
            } else {
                targetIndex++;
                answersNeeded = ++misses >= Math.max(MISSES_TO_FAIL, known.size()) ? ANSWERS_TO_RECOVER : answersNeeded;
                fault = answersNeeded == ANSWERS_TO_RECOVER && !known.isEmpty() && fault.isEmpty()
                        ? "none of the hosts in uplink.probe answers over " + subject.family()
                                + subject.device().map(name -> " on " + name).orElse("")
                                + ", so the uplink is not shared"
                        : fault;
            }
            lacksAddresses = known.isEmpty() && misses >= MISSES_TO_FAIL;
            if (healthy != (answersNeeded == 0)) {
                healthy = !healthy;
                onChange.run();
            }
            LockSupport.parkNanos(start.plus(INTERVAL).since(Clocks.now()).toNanos());
        }
    }

    private boolean answers(Map.Entry<Address, OptionalInt> target) {
        InetAddress address = Addresses.inet(target.getKey());
        try {
            return target.getValue().isEmpty()
                    ? Ping.answers(address, Policy.UPLINK_MARK, subject.device(), ANSWER_TIMEOUT)
                    : acceptsConnection(
                            new InetSocketAddress(address, target.getValue().getAsInt()));
        } catch (KernelException e) {
            fault = e.getMessage() + "; or give uplink.probe a TCP port";
            return false;
        }
    }

    /**
     * Whether the target accepts a TCP connection. A refusal does not count as an answer, because it may come from the
     * carrier's own equipment.
     */
    private boolean acceptsConnection(InetSocketAddress target) {
        try (SocketChannel channel = SocketChannel.open()) {
            new SocketOptions(channel).mark(Policy.UPLINK_MARK);
            if (subject.device().isPresent()) {
                new SocketOptions(channel).bindToDevice(subject.device().get());
            }
            channel.socket().connect(target, (int) ANSWER_TIMEOUT.toMillis());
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
