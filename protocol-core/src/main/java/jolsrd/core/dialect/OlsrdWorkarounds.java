package jolsrd.core.dialect;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.router.EmissionSchedule;
import jolsrd.core.rfc3626.topology.TcGenerator;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;
import jolsrd.message.Message;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import org.jspecify.annotations.Nullable;

/**
 * Works around two faults that would keep olsrd, in its RFC mode, from routing to us. The workarounds do not harm other
 * routers.
 *
 * <p>First, olsrd's TC parser skips four bytes after each address that is new to olsrd. So a TC that adds neighbors is
 * sent more than once.
 *
 * <p>Second, olsrd calculates routes at most once a second, and forgets a change that comes sooner. So a while after
 * each change we send a <i>nudge</i>: a TC that lists only a link from us to ourselves. That link leads nowhere, but it
 * makes olsrd calculate its routes again.
 */
public final class OlsrdWorkarounds {
    private static final int MOST_TC_TRANSMISSIONS = 4;
    private static final int NUDGES = 2;

    /**
     * How long after a new ANSN the first nudge waits. olsrd deletes outdated links, including the link of the previous
     * nudge, two seconds after a TC.
     */
    private static final Duration NUDGE_DELAY = Duration.ofMillis(2500);

    /** After this time, a new neighbor has received three TCs from each node. */
    private static final Duration TOPOLOGY_LEARNING_TIME = Duration.ofSeconds(15);

    private final LocalNode node;
    private final EmissionSchedule schedule;
    private final TcGenerator tcGenerator;
    private final Clock.Timer newAnsnTimer;
    private Time topologyLearnedAt = Time.EXPIRED;
    private @Nullable SequenceNumber ansn;
    private Time nudgeAllowedFrom = Time.NEVER;
    private int nudgesLeft;

    OlsrdWorkarounds(LocalNode node, EmissionSchedule schedule, TcGenerator tcGenerator) {
        this.node = node;
        this.schedule = schedule;
        this.tcGenerator = tcGenerator;
        this.newAnsnTimer = node.clock().timer(this::renewAnsn);
    }

    /**
     * Schedules a new ANSN, and so new nudges, for the time when a new neighbor has learned the topology. If the
     * neighbor is an olsrd that has restarted, it needs a nudge although our TC has not changed.
     */
    void neighborStarted() {
        topologyLearnedAt = node.clock().in(TOPOLOGY_LEARNING_TIME);
        newAnsnTimer.setIfEarlier(topologyLearnedAt);
    }

    private void renewAnsn() {
        if (areNeeded()) {
            tcGenerator.requestNewAnsn();
        }
        // These nudges come too early for a neighbor that started while the timer was running, so it gets later ones.
        if (!node.clock().hasReached(topologyLearnedAt)) {
            newAnsnTimer.set(node.clock().in(TOPOLOGY_LEARNING_TIME));
        }
    }

    /**
     * Returns whether the workarounds are needed. They are not if the mesh has no fixed-timer node, or if we advertise
     * only some neighbors: olsrd routes only to nodes that advertise all their neighbors.
     */
    private boolean areNeeded() {
        return node.parameters().advertisesAll() && schedule.mayHaveFixedTimerNodes();
    }

    int tcTransmissions(int addedNeighbors) {
        return areNeeded() ? Math.min(1 + addedNeighbors, MOST_TC_TRANSMISSIONS) : 1;
    }

    Optional<Tc> takeDueNudge(Tc tc) {
        if (!tc.ansn().equals(ansn)) {
            ansn = tc.ansn();
            nudgesLeft = NUDGES;
            nudgeAllowedFrom = node.clock().in(NUDGE_DELAY);
        }
        if (nudgesLeft == 0 || !node.clock().hasReached(nudgeAllowedFrom) || !areNeeded()) {
            return Optional.empty();
        }
        nudgesLeft--;
        return Optional.of(new Tc(tc.ansn(), List.of(node.mainAddress())));
    }

    public static boolean isNudge(Message message) {
        return message.body() instanceof Tc tc && tc.neighbors().equals(List.of(message.originator()));
    }
}
