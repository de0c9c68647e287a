package jolsrd.core.flooding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jolsrd.core.InterfaceId;
import jolsrd.core.time.Clock;
import jolsrd.message.Address;
import jolsrd.message.Message;

/**
 * The flooded messages seen lately (RFC 3626 §3.4).
 *
 * <p>It holds exact tuples. A window of numbers for each originator would be smaller, but a restart moves the window,
 * and then old and new messages make each other look new until their TTL runs out. A large mesh brings thousands of
 * tuples a second, so each is packed into a long rather than being an object for the collector to copy.
 */
public final class DuplicateSet {
    private static final long HOLD_MILLIS = 30_000;

    // From the top: expiry in tenths of a second (34 bits), sequence number (16), retransmitted (1), interfaces (13).
    private static final int EXPIRY_SHIFT = 30;
    private static final int SEQUENCE_SHIFT = 14;
    private static final int INTERFACE_BITS = 13;
    private static final long RETRANSMITTED = 1L << INTERFACE_BITS;

    /** One originator's tuples. An expired one is a free slot. */
    private static final class History {
        private long[] tuples = new long[4];
        private long lastExpiry;
    }

    // In order of use, so that only its head needs looking at.
    private final Map<Address, History> histories = new LinkedHashMap<>(16, 0.75f, true);
    private final List<InterfaceId> interfaces = new ArrayList<>();
    private final Clock clock;

    public DuplicateSet(Clock clock) {
        this.clock = clock;
    }

    /** §3.4 step 3.1: whether the message has been processed. */
    public boolean contains(Message message) {
        History history = histories.get(message.originator());
        return history != null && slotOf(history, message) >= 0;
    }

    /** §3.4.1 steps 2 to 5: records the message and says whether to retransmit it. */
    public boolean considerForwarding(Message message, InterfaceId on, boolean fromMprSelector) {
        History history = historyOf(message.originator());
        int slot = slotOf(history, message);
        long flags = slot < 0 ? 0 : history.tuples[slot] & ((1L << SEQUENCE_SHIFT) - 1);
        long arrival = bitOf(on);
        if ((flags & (RETRANSMITTED | arrival)) != 0) {
            return false;
        }
        boolean retransmit = fromMprSelector && message.ttl() > 1;
        slot = slot < 0 ? freeSlot(history) : slot;
        history.lastExpiry = now() + HOLD_MILLIS / 100;
        history.tuples[slot] = history.lastExpiry << EXPIRY_SHIFT
                | (long) message.sequence().value() << SEQUENCE_SHIFT
                | flags
                | arrival
                | (retransmit ? RETRANSMITTED : 0);
        return retransmit;
    }

    private History historyOf(Address originator) {
        History history = histories.get(originator);
        if (history == null) {
            Iterator<History> oldest = histories.values().iterator();
            while (oldest.hasNext() && oldest.next().lastExpiry <= now()) {
                oldest.remove();
            }
            history = new History();
            histories.put(originator, history);
        }
        return history;
    }

    private int slotOf(History history, Message message) {
        long now = now();
        for (int i = 0; i < history.tuples.length; i++) {
            long tuple = history.tuples[i];
            if ((char) (tuple >>> SEQUENCE_SHIFT) == message.sequence().value() && tuple >>> EXPIRY_SHIFT > now) {
                return i;
            }
        }
        return -1;
    }

    private int freeSlot(History history) {
        long now = now();
        int length = history.tuples.length;
        for (int i = 0; i < length; i++) {
            if (history.tuples[i] >>> EXPIRY_SHIFT <= now) {
                return i;
            }
        }
        history.tuples = Arrays.copyOf(history.tuples, 2 * length);
        return length;
    }

    /** With more interfaces than bits some share one, and at worst a message is not considered a second time. */
    private long bitOf(InterfaceId id) {
        if (!interfaces.contains(id)) {
            if (interfaces.size() == INTERFACE_BITS) {
                return 1L << Math.floorMod(id.index(), INTERFACE_BITS);
            }
            interfaces.add(id);
        }
        return 1L << interfaces.indexOf(id);
    }

    private long now() {
        return clock.now().nanos() / 100_000_000;
    }
}
