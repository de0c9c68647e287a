package jolsrd.core.rfc3626.router;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jolsrd.core.InterfaceId;
import jolsrd.core.Limit;
import jolsrd.core.limit.Limits;
import jolsrd.core.limit.Quota;
import jolsrd.core.local.LocalNode;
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
    private static final int MOST_OF_ONE_NODE = 1024;
    private static final int FIRST_SLOTS = 4;

    /** A history takes as much memory as this many tuples. */
    private static final int HISTORY_SLOTS = 16;

    // From the top: expiry in tenths of a second (34 bits), sequence number (16), retransmitted (1), interfaces (13).
    private static final int EXPIRY_SHIFT = 30;
    private static final int SEQUENCE_SHIFT = 14;
    private static final int INTERFACE_BITS = 13;
    private static final long RETRANSMITTED = 1L << INTERFACE_BITS;

    /** One originator's tuples. An expired one is a free slot. */
    private static final class History {
        private long[] tuples = new long[FIRST_SLOTS];
        private long lastExpiry;
    }

    // In order of use, so that only its head needs looking at.
    private final Map<Address, History> histories = new LinkedHashMap<>(16, 0.75f, true);
    private final List<InterfaceId> interfaces = new ArrayList<>();
    private final LocalNode node;
    private final Clock clock;
    private final Limits limits;
    private final Quota slots;

    public DuplicateSet(LocalNode node) {
        this.node = node;
        this.clock = node.clock();
        this.limits = node.limits();
        this.slots = limits.quota(Limit.DUPLICATES);
    }

    /** §3.4 step 3.1: whether the message has been processed. */
    public boolean contains(Message message) {
        History history = histories.get(message.originator());
        return history != null && slotOf(history, message) >= 0;
    }

    /** A new message for which there is no room must be neither processed nor forwarded. */
    public boolean makeRoomFor(Message message) {
        History history = histories.get(message.originator());
        if (history == null) {
            return open(message.originator());
        }
        int length = history.tuples.length;
        if (freeSlot(history) >= 0) {
            return true;
        } else if (length == MOST_OF_ONE_NODE) {
            limits.refuse(Limit.DUPLICATES);
            return false;
        }
        forgetSilentNodes();
        if (!slots.take(length)) {
            return false;
        }
        history.tuples = Arrays.copyOf(history.tuples, 2 * length);
        return true;
    }

    /** §3.4.1 steps 2 to 5: records a message that there is room for, and says whether to retransmit it. */
    public boolean considerForwarding(Message message, InterfaceId on, boolean fromMprSelector) {
        long arrival = bitOf(on);
        History history = requireNonNull(histories.get(message.originator()));
        int slot = slotOf(history, message);
        long flags = slot < 0 ? 0 : history.tuples[slot] & ((1L << SEQUENCE_SHIFT) - 1);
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

    /**
     * Originators that no table knows cannot take all the room, or a flood of them would silence those that it does.
     */
    private boolean open(Address originator) {
        forgetSilentNodes();
        if (histories.size() >= Limit.NODES.most() && !limits.roster().contains(originator)) {
            limits.refuse(Limit.NODES);
            return false;
        } else if (!slots.take(HISTORY_SLOTS + FIRST_SLOTS)) {
            return false;
        }
        histories.put(originator, new History());
        return true;
    }

    private void forgetSilentNodes() {
        for (Iterator<History> oldest = histories.values().iterator(); oldest.hasNext(); ) {
            History history = oldest.next();
            if (history.lastExpiry > now()) {
                return;
            }
            slots.release(HISTORY_SLOTS + history.tuples.length);
            oldest.remove();
        }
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
        for (int i = 0; i < history.tuples.length; i++) {
            if (history.tuples[i] >>> EXPIRY_SHIFT <= now) {
                return i;
            }
        }
        return -1;
    }

    /** With more live interfaces than bits some share one, and at worst a message is not considered a second time. */
    private long bitOf(InterfaceId id) {
        if (!interfaces.contains(id)) {
            assignBit(id);
        }
        int bit = interfaces.indexOf(id);
        return 1L << (bit >= 0 ? bit : Math.floorMod(id.index(), INTERFACE_BITS));
    }

    /** A replugged adapter is a new interface, so the bits of those that have gone are cleared and used again. */
    private void assignBit(InterfaceId id) {
        if (interfaces.size() < INTERFACE_BITS) {
            interfaces.add(id);
            return;
        }
        for (int bit = 0; bit < INTERFACE_BITS; bit++) {
            if (node.interfaceWith(interfaces.get(bit)) == null) {
                interfaces.set(bit, id);
                long others = ~(1L << bit);
                histories.values().forEach(history -> Arrays.setAll(history.tuples, i -> history.tuples[i] & others));
                return;
            }
        }
    }

    private long now() {
        return clock.now().nanos() / 100_000_000;
    }
}
