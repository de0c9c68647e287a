package jolsrd.kernel.host;

import java.net.InetAddress;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.Load;
import jolsrd.kernel.neighbor.NeighborEntry;
import jolsrd.kernel.neighbor.ProbeSetting;
import jolsrd.kernel.netlink.Netlink;
import org.jspecify.annotations.Nullable;

/**
 * Counts the kernel's unanswered probes of next hops. Probes do not count while the device is busy: they or their
 * answers may then be waiting in a queue, ours or the neighbor's, and a saturated link is not a dead one.
 */
final class ProbeWatch {
    /** Just after the third probe, then just after every third. */
    private static final Duration FIRST_LOOK = Duration.ofMillis(135);

    private static final Duration NEXT_LOOK = Duration.ofMillis(190);

    /** Between two looks: about 170 kbit/s, well above a voice call. */
    private static final int BUSY_BYTES = 4000;

    /** A second's worth. Where congestion is likely, fewer say nothing. */
    private static final int PROBES_IN_CONGESTION = 1000 / ProbeSetting.RETRANS_TIME_MS.wanted();

    private record Key(int device, InetAddress address) {}

    /** One round of probing. */
    private static final class Round {
        private volatile @Nullable Load before;
        private int excused;
    }

    private final KernelThread thread;
    private final Netlink netlink;
    private final HostListener listener;
    private final Congestion congestion;
    private final Set<Integer> watched = ConcurrentHashMap.newKeySet();
    private final Map<Key, Round> rounds = new ConcurrentHashMap<>();
    private final Map<Key, Integer> failedProbes = new ConcurrentHashMap<>();

    ProbeWatch(KernelThread thread, Netlink netlink, HostListener listener) {
        this.thread = thread;
        this.netlink = netlink;
        this.listener = listener;
        congestion = new Congestion(netlink);
    }

    /** True if the device is new to it. */
    boolean watch(int device) {
        return watched.add(device);
    }

    /** Called on the event thread, for a change that the kernel made by itself. */
    void changed(NeighborEntry entry) {
        Key key = new Key(entry.device(), entry.address());
        if (!watched.contains(entry.device())) {
            if (entry.hasFailed()) {
                listener.neighborUnreachable(entry.device(), entry.address());
            }
        } else if (entry.isBeingProbed()) {
            Round round = new Round();
            rounds.put(key, round);
            thread.after(FIRST_LOOK, () -> look(key, round));
        } else if (entry.hasFailed()) {
            // With no address cached the kernel sends a few broadcasts at a time, and these rounds add up.
            ProbeSetting sent = rounds.remove(key) != null ? ProbeSetting.UCAST_SOLICIT : ProbeSetting.MCAST_SOLICIT;
            int probes = failedProbes.merge(key, sent.wanted(), Integer::sum);
            thread.now(() -> report(key, probes));
        } else {
            Round answered = rounds.get(key);
            if (answered != null && answered.before != null) {
                thread.now(() -> congestion.answeredLate(key.device()));
            }
            forget(entry);
        }
    }

    void forget(NeighborEntry entry) {
        rounds.remove(new Key(entry.device(), entry.address()));
        failedProbes.remove(new Key(entry.device(), entry.address()));
    }

    private void look(Key key, Round round) throws KernelException {
        congestion.sample(key.device());
        if (!round.equals(rounds.get(key))) {
            return;
        }
        // The table is asked rather than the events, which may be late on a busy machine.
        Optional<NeighborEntry> entry = NeighborEntry.on(key.device(), netlink).stream()
                .filter(each -> each.address().equals(key.address()) && each.isBeingProbed())
                .findAny();
        if (entry.isEmpty()) {
            return;
        }
        int unanswered = entry.get().probes() - 1; // the last has only just left
        Load load = Load.of(key.device(), netlink);
        if (load.queued() > 0
                || (round.before != null && load.bytesReceived() - round.before.bytesReceived() > BUSY_BYTES)) {
            round.excused = unanswered;
        } else if (round.before != null) {
            report(key, unanswered - round.excused);
        }
        round.before = load;
        thread.after(NEXT_LOOK, () -> look(key, round));
    }

    private void report(Key key, int probes) {
        if (probes >= PROBES_IN_CONGESTION || !congestion.isLikelyOn(key.device())) {
            listener.neighborSilent(key.device(), key.address(), probes);
        }
    }
}
