package jolsrd.sim.wifi;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import jolsrd.core.Input;
import jolsrd.core.node.Timing;

/**
 * An entry of Linux's neighbor table, with the states and timers of net/core/neighbour.c. The kernel asks for an
 * unknown neighbor by broadcast while packets wait, and probes a known one by unicast when it is used after going
 * stale.
 */
final class NeighborEntry {
    private static final int ARP_BYTES = 28;
    private static final int MOST_WAITING = 100;

    private enum State {
        FAILED,
        INCOMPLETE,
        REACHABLE,
        STALE,
        DELAY,
        PROBE
    }

    /** The interface's sysctls. */
    private record Settings(
            Duration reachable, Duration firstProbe, Duration retransmit, int unicastProbes, int broadcastProbes) {
        static final Settings LINUX =
                new Settings(Duration.ofSeconds(30), Duration.ofSeconds(5), Duration.ofSeconds(1), 3, 3);
        static final Settings ADAPTIVE =
                new Settings(Duration.ofMillis(400), Duration.ZERO, Duration.ofMillis(60), 60, 10);
    }

    private final Channel channel;
    private final Kernel owner;
    private final Kernel neighbor;
    private final Deque<Frame> waiting = new ArrayDeque<>();
    private State state = State.FAILED;
    private int probes;
    private int failedProbes;
    private long timersSet;

    NeighborEntry(Channel channel, Kernel owner, Kernel neighbor) {
        this.channel = channel;
        this.owner = owner;
        this.neighbor = neighbor;
    }

    private Settings settings() {
        return owner.node().parameters().timing() == Timing.ADAPTIVE ? Settings.ADAPTIVE : Settings.LINUX;
    }

    void send(Frame frame) {
        if (state == State.FAILED) {
            solicit(State.INCOMPLETE);
        } else if (state == State.STALE) {
            enter(State.DELAY);
            after(settings().firstProbe(), () -> solicit(State.PROBE));
        }
        if (state != State.INCOMPLETE) {
            owner.station().send(frame);
        } else if (waiting.add(frame) && waiting.size() > MOST_WAITING) {
            waiting.remove();
        }
    }

    private void solicit(State next) {
        enter(next);
        probes = 0;
        sendRequest();
    }

    private void sendRequest() {
        boolean unicast = state == State.PROBE;
        if (probes == (unicast ? settings().unicastProbes() : settings().broadcastProbes())) {
            enter(State.FAILED);
            waiting.clear();
            failedProbes += probes;
            report(failedProbes);
            return;
        } else if (unicast && probes >= 5 && probes % 3 == 2) {
            report(probes); // The daemon looks after every third probe.
        }
        probes++;
        owner.station().send(new Frame(FrameKind.ARP, unicast ? neighbor.station() : null, ARP_BYTES, heardBy -> {
            if (heardBy.equals(neighbor.station())) {
                neighbor.entryFor(owner).answer(this);
            }
        }));
        after(settings().retransmit(), this::sendRequest);
    }

    private void report(int unanswered) {
        if (settings().equals(Settings.ADAPTIVE)) {
            owner.node()
                    .handle(new Input.LinkSilent(
                            owner.node().radio().local().id(), neighbor.node().address(), unanswered));
        }
    }

    /** A request tells us the asker's MAC address, but not that it hears us. */
    private void answer(NeighborEntry asker) {
        if (state == State.FAILED || state == State.INCOMPLETE) {
            resolve(State.STALE);
        }
        owner.station().send(new Frame(FrameKind.ARP, neighbor.station(), ARP_BYTES, at -> asker.confirm()));
    }

    private void confirm() {
        resolve(State.REACHABLE);
        long nanos = settings().reachable().toNanos();
        after(Duration.ofNanos(nanos / 2 + channel.random().nextLong(nanos)), () -> enter(State.STALE));
    }

    private void resolve(State next) {
        enter(next);
        failedProbes = 0;
        while (!waiting.isEmpty()) {
            send(waiting.remove());
        }
    }

    private void enter(State next) {
        state = next;
        timersSet++;
    }

    /** The entry has one timer, which a change of state cancels. */
    private void after(Duration span, Runnable action) {
        long timer = ++timersSet;
        channel.at(channel.now() + span.toNanos(), () -> {
            if (timer == timersSet) {
                action.run();
            }
        });
    }
}
