package jolsrd.core.flooding;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import jolsrd.core.InterfaceId;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Message;
import jolsrd.message.SequenceNumber;

/**
 * The flooded messages seen lately (RFC 3626 §3.4).
 *
 * <p>It holds exact tuples. A window of numbers for each originator would be smaller, but a restart moves the window,
 * and then old and new messages make each other look new until their TTL runs out.
 */
public final class DuplicateSet {
    private static final Duration HOLD_TIME = Duration.ofSeconds(30);

    private record Key(Address originator, SequenceNumber sequence) {}

    private record Tuple(boolean retransmitted, List<InterfaceId> receivedOn, Time until) {}

    // In order of expiry, so that only its head needs looking at.
    private final Map<Key, Tuple> tuples = new LinkedHashMap<>();
    private final Clock clock;

    public DuplicateSet(Clock clock) {
        this.clock = clock;
    }

    /** §3.4 step 3.1: whether the message has been processed. */
    public boolean contains(Message message) {
        expire();
        return tuples.containsKey(new Key(message.originator(), message.sequence()));
    }

    /** §3.4.1 steps 2 to 5: records the message and says whether to retransmit it. */
    public boolean considerForwarding(Message message, InterfaceId on, boolean fromMprSelector) {
        Key key = new Key(message.originator(), message.sequence());
        Tuple seen = tuples.get(key);
        List<InterfaceId> receivedOn = List.of(on);
        if (seen != null) {
            if (seen.retransmitted() || seen.receivedOn().contains(on)) {
                return false;
            }
            receivedOn =
                    Stream.concat(seen.receivedOn().stream(), Stream.of(on)).toList();
            tuples.remove(key);
        }
        boolean retransmit = fromMprSelector && message.ttl() > 1;
        tuples.put(key, new Tuple(retransmit, receivedOn, clock.in(HOLD_TIME)));
        return retransmit;
    }

    private void expire() {
        Iterator<Tuple> oldest = tuples.values().iterator();
        while (oldest.hasNext() && clock.hasReached(oldest.next().until())) {
            oldest.remove();
        }
    }
}
