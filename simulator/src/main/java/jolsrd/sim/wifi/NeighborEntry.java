package jolsrd.sim.wifi;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import jolsrd.core.Input;
import jolsrd.core.Output;
import jolsrd.core.node.Timing;

/**
 * An entry of Linux's neighbor table, with the states and timers of net/core/neighbour.c. The kernel asks for an
 * unknown neighbor by broadcast while packets wait, and probes a known one by unicast when it is used after going
 * stale.
 */
final class NeighborEntry {
    private static final int ARP_BYTES = 28;
    private static final int MAX_QUEUED_FRAMES = 100;

    // Linux's defaults.
    private static final Duration BASE_REACHABLE_TIME = Duration.ofSeconds(30);
    private static final Duration RETRANS_TIME = Duration.ofSeconds(1);
    private static final Duration DELAY_FIRST_PROBE_TIME = Duration.ofSeconds(5);
    private static final int DEFAULT_SOLICIT = 3;

    /**
     * With adaptive timers, the daemon makes the first probe leave at the next tick, and allows this many unicast
     * probes.
     */
    private static final int ADAPTIVE_UCAST_SOLICIT = 8;

    private static final Duration TICK = Duration.ofMillis(4);

    private enum State {
        FAILED,
        INCOMPLETE,
        REACHABLE,
        STALE,
        DELAY,
        PROBE
    }

    private final Channel channel;
    private final Kernel owner;
    private final Kernel neighbor;
    private final Deque<Frame> queuedFrames = new ArrayDeque<>();
    private State state = State.FAILED;
    private int probes;
    private long timerGeneration;

    NeighborEntry(Channel channel, Kernel owner, Kernel neighbor) {
        this.channel = channel;
        this.owner = owner;
        this.neighbor = neighbor;
    }

    private boolean hasAdaptiveTimers() {
        return owner.node().parameters().timing() == Timing.ADAPTIVE;
    }

    void probe(Output.Probe.Kind kind) {
        if (state == State.FAILED && (kind == Output.Probe.Kind.NOW || kind == Output.Probe.Kind.IF_UNKNOWN)) {
            startSoliciting(State.INCOMPLETE);
        } else if (state != State.FAILED && state != State.INCOMPLETE) {
            switch (kind) {
                case NOW -> enterDelay();
                case ON_NEXT_USE -> enter(State.STALE);
                case FORGET -> enter(State.FAILED);
                case IF_UNKNOWN -> {}
            }
        }
    }

    private void enterDelay() {
        enter(State.DELAY);
        setTimer(hasAdaptiveTimers() ? TICK : DELAY_FIRST_PROBE_TIME, () -> {
            startSoliciting(State.PROBE);
            report(Input.ProbeEvent.Kind.SENT);
        });
    }

    void send(Frame frame) {
        if (state == State.FAILED) {
            startSoliciting(State.INCOMPLETE);
        } else if (state == State.STALE) {
            enterDelay();
        }
        if (state != State.INCOMPLETE) {
            owner.station().send(frame);
        } else if (queuedFrames.add(frame) && queuedFrames.size() > MAX_QUEUED_FRAMES) {
            queuedFrames.remove();
        }
    }

    private void startSoliciting(State next) {
        enter(next);
        probes = 0;
        sendRequest();
    }

    private void sendRequest() {
        boolean unicast = state == State.PROBE;
        if (probes == (unicast && hasAdaptiveTimers() ? ADAPTIVE_UCAST_SOLICIT : DEFAULT_SOLICIT)) {
            enter(State.FAILED);
            queuedFrames.clear();
            report(Input.ProbeEvent.Kind.FAILED);
            return;
        }
        probes++;
        owner.station().send(new Frame(FrameKind.ARP, unicast ? neighbor.station() : null, ARP_BYTES, heardBy -> {
            if (heardBy.equals(neighbor.station())) {
                neighbor.entryFor(owner).answerRequest(this);
            }
        }));
        setTimer(RETRANS_TIME, this::sendRequest);
    }

    private void report(Input.ProbeEvent.Kind kind) {
        owner.node()
                .handle(new Input.ProbeEvent(
                        owner.node().radio().local().id(), neighbor.node().address(), kind));
    }

    /** Answers an ARP request. The request tells us the asker's MAC address, but not that the asker hears us. */
    private void answerRequest(NeighborEntry asker) {
        if (state == State.FAILED || state == State.INCOMPLETE) {
            enterAndSendQueued(State.STALE);
        }
        owner.station().send(new Frame(FrameKind.ARP, neighbor.station(), ARP_BYTES, at -> asker.confirmReachable()));
    }

    private void confirmReachable() {
        boolean wasUnconfirmed = state != State.REACHABLE;
        enterAndSendQueued(State.REACHABLE);
        long nanos = BASE_REACHABLE_TIME.toNanos();
        setTimer(Duration.ofNanos(nanos / 2 + channel.random().nextLong(nanos)), () -> enter(State.STALE));
        if (wasUnconfirmed) {
            report(Input.ProbeEvent.Kind.ANSWERED);
        }
    }

    private void enterAndSendQueued(State next) {
        enter(next);
        while (!queuedFrames.isEmpty()) {
            send(queuedFrames.remove());
        }
    }

    private void enter(State next) {
        state = next;
        timerGeneration++;
    }

    /** Sets the entry's only timer. A change of state cancels the timer. */
    private void setTimer(Duration span, Runnable action) {
        long timer = ++timerGeneration;
        channel.at(channel.now() + span.toNanos(), () -> {
            if (timer == timerGeneration) {
                action.run();
            }
        });
    }
}
