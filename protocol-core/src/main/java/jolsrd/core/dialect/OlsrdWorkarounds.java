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
 * What olsrd needs in its RFC mode in order to route to us. Other routers take no harm from it.
 *
 * <p>Its TC parser skips four bytes after each address that is new to it, so a TC that adds neighbors is sent more
 * than once. And it calculates routes at most once a second and forgets a change that comes sooner, so a while after
 * each change a TC lists a link from us to ourselves, which leads nowhere but makes it calculate.
 */
public final class OlsrdWorkarounds {
    private static final int MOST_COPIES = 4;
    private static final int NUDGES = 2;

    /** olsrd deletes outdated links, the last nudge among them, two seconds after a TC. */
    private static final Duration QUIET = Duration.ofMillis(2500);

    /** By then a newcomer has had three TCs of each node. */
    private static final Duration LEARNING = Duration.ofSeconds(15);

    private final LocalNode node;
    private final EmissionSchedule schedule;
    private final Clock.Timer learnt;
    private @Nullable SequenceNumber ansn;
    private Time quietFrom = Time.NEVER;
    private int nudgesLeft;

    OlsrdWorkarounds(LocalNode node, EmissionSchedule schedule, TcGenerator tcs) {
        this.node = node;
        this.schedule = schedule;
        this.learnt = node.clock().timer(() -> {
            if (areWanted()) {
                tcs.renew();
            }
        });
    }

    /** If it is an olsrd that has restarted, nothing changes for us, and yet it will need a nudge. */
    void neighborIsNew() {
        learnt.setIfEarlier(node.clock().in(LEARNING));
    }

    /** olsrd routes only to nodes that advertise all their neighbors. */
    private boolean areWanted() {
        return node.parameters().advertisesAll() && schedule.mayHaveFixedTimerNodes();
    }

    int copies(int added) {
        return areWanted() ? Math.min(1 + added, MOST_COPIES) : 1;
    }

    Optional<Tc> nudge(Tc tc) {
        if (!tc.ansn().equals(ansn)) {
            ansn = tc.ansn();
            nudgesLeft = NUDGES;
            quietFrom = node.clock().in(QUIET);
        }
        if (nudgesLeft == 0 || !node.clock().hasReached(quietFrom) || !areWanted()) {
            return Optional.empty();
        }
        nudgesLeft--;
        return Optional.of(new Tc(tc.ansn(), List.of(node.mainAddress())));
    }

    public static boolean isNudge(Message message) {
        return message.body() instanceof Tc tc && tc.neighbors().equals(List.of(message.originator()));
    }
}
