package jolsrd.core.rfc3626.topology;

import java.time.Duration;
import jolsrd.core.time.Time;
import jolsrd.message.SequenceNumber;
import org.jspecify.annotations.Nullable;

/**
 * Distinguishes one originator's current TCs from its outdated ones (RFC 3626 §9.5 step 2).
 *
 * <p>By the RFC, a node that restarts with a lower ANSN is ignored until its old TCs expire, which takes five minutes
 * with olsrd. This filter accepts a lower ANSN in two cases that indicate a restart: the TC has a newer message
 * sequence number, or TCs with a lower ANSN keep arriving for longer than reordering could explain.
 */
final class AnsnFilter {
    private static final Duration LONGEST_REORDERING = Duration.ofSeconds(2);

    private record Refusal(SequenceNumber message, Time time) {}

    private SequenceNumber ansn;
    private SequenceNumber lastMessage;
    private @Nullable Refusal firstRefusal;

    AnsnFilter(SequenceNumber ansn, SequenceNumber message) {
        this.ansn = ansn;
        this.lastMessage = message;
    }

    SequenceNumber ansn() {
        return ansn;
    }

    SequenceNumber lastMessage() {
        return lastMessage;
    }

    boolean accept(SequenceNumber offered, SequenceNumber message, Time now) {
        if (ansn.isNewerThan(offered) && !showsRestart(message, now)) {
            if (firstRefusal == null) {
                firstRefusal = new Refusal(message, now);
            }
            return false;
        }
        if (!offered.equals(ansn) || message.isNewerThan(lastMessage)) {
            lastMessage = message;
        }
        ansn = offered;
        firstRefusal = null;
        return true;
    }

    private boolean showsRestart(SequenceNumber message, Time now) {
        return message.isNewerThan(lastMessage)
                || (firstRefusal != null
                        && message.isNewerThan(firstRefusal.message())
                        && now.isAfter(firstRefusal.time().plus(LONGEST_REORDERING)));
    }
}
