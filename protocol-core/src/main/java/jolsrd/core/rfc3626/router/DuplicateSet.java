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
 * The flooded messages that we have seen recently (RFC 3626 §3.4).
 *
 * <p>The set holds one tuple for each message. A window of sequence numbers for each originator would be smaller, but a
 * restart moves the window. Old and new messages would then move the window back and forth, and be relayed as new until
 * their TTL runs out.
 *
 * <p>A large mesh produces thousands of tuples a second, so each tuple is packed into a long, which spares the garbage
 * collector from copying an object.
 */
public final class DuplicateSet {
    private static final long HOLD_MILLIS = 30_000;
    private static final int MOST_TUPLES_PER_ORIGINATOR = 1024;
    private static final int INITIAL_SLOTS = 4;

    /** A history takes as much memory as this many tuples. */
    private static final int HISTORY_SLOTS = 16;

    // A tuple's fields, from the highest bit down: expiry time in tenths of a second (34 bits), sequence number (16),
    // the retransmitted flag (1), and one bit for each receiving interface (13).
    private static final int EXPIRY_SHIFT = 30;
    private static final int SEQUENCE_SHIFT = 14;
    private static final int INTERFACE_BITS = 13;
    private static final long RETRANSMITTED = 1L << INTERFACE_BITS;

    /** The tuples of one originator. An expired tuple counts as a free slot. */
    private static final class History {
        private long[] tuples = new long[INITIAL_SLOTS];
        private long lastExpiry;
    }

    // The map is in access order, so the search for expired histories needs to look only at its first entries.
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

    /**
     * Makes room for a new message's tuple. If the result is false, the message must be neither processed nor
     * forwarded.
     */
    public boolean makeRoomFor(Message message) {
        History history = histories.get(message.originator());
        if (history == null) {
            return createHistory(message.originator());
        }
        int length = history.tuples.length;
        if (freeSlot(history) >= 0) {
            return true;
        } else if (length == MOST_TUPLES_PER_ORIGINATOR) {
            limits.recordRefusal(Limit.DUPLICATES);
            return false;
        }
        removeExpiredHistories();
        if (!slots.tryTake(length)) {
            return false;
        }
        history.tuples = Arrays.copyOf(history.tuples, 2 * length);
        return true;
    }

    /**
     * Records a message and returns whether to retransmit it (§3.4.1 steps 2 to 5). The set must already contain the
     * message or have room for it.
     */
    public boolean considerForwarding(Message message, InterfaceId on, boolean fromMprSelector) {
        long interfaceBit = bitOf(on);
        History history = requireNonNull(histories.get(message.originator()));
        int slot = slotOf(history, message);
        long flags = slot < 0 ? 0 : history.tuples[slot] & ((1L << SEQUENCE_SHIFT) - 1);
        if ((flags & (RETRANSMITTED | interfaceBit)) != 0) {
            return false;
        }
        boolean retransmit = fromMprSelector && message.ttl() > 1;
        slot = slot < 0 ? freeSlot(history) : slot;
        history.lastExpiry = nowInTenths() + HOLD_MILLIS / 100;
        history.tuples[slot] = history.lastExpiry << EXPIRY_SHIFT
                | (long) message.sequence().value() << SEQUENCE_SHIFT
                | flags
                | interfaceBit
                | (retransmit ? RETRANSMITTED : 0);
        return retransmit;
    }

    /**
     * Starts the history of a new originator, and returns false if there is no room. Originators that appear in no
     * other table may not use up all the room, because a flood of them would then block the messages of known nodes.
     */
    private boolean createHistory(Address originator) {
        removeExpiredHistories();
        if (histories.size() >= Limit.NODES.most() && !limits.knownNodes().contains(originator)) {
            limits.recordRefusal(Limit.NODES);
            return false;
        } else if (!slots.tryTake(HISTORY_SLOTS + INITIAL_SLOTS)) {
            return false;
        }
        histories.put(originator, new History());
        return true;
    }

    private void removeExpiredHistories() {
        for (Iterator<History> oldest = histories.values().iterator(); oldest.hasNext(); ) {
            History history = oldest.next();
            if (history.lastExpiry > nowInTenths()) {
                return;
            }
            slots.release(HISTORY_SLOTS + history.tuples.length);
            oldest.remove();
        }
    }

    private int slotOf(History history, Message message) {
        long now = nowInTenths();
        for (int i = 0; i < history.tuples.length; i++) {
            long tuple = history.tuples[i];
            if ((char) (tuple >>> SEQUENCE_SHIFT) == message.sequence().value() && tuple >>> EXPIRY_SHIFT > now) {
                return i;
            }
        }
        return -1;
    }

    private int freeSlot(History history) {
        long now = nowInTenths();
        for (int i = 0; i < history.tuples.length; i++) {
            if (history.tuples[i] >>> EXPIRY_SHIFT <= now) {
                return i;
            }
        }
        return -1;
    }

    /**
     * Returns the bit that stands for an interface. If there are more interfaces than bits, some share a bit. At worst,
     * a message that arrives again on another interface is then not reconsidered for forwarding.
     */
    private long bitOf(InterfaceId id) {
        if (!interfaces.contains(id)) {
            assignBit(id);
        }
        int bit = interfaces.indexOf(id);
        return 1L << (bit >= 0 ? bit : Math.floorMod(id.index(), INTERFACE_BITS));
    }

    /**
     * Gives an interface a bit of its own, if one is free. An adapter that is plugged in again counts as a new
     * interface, so the bits of interfaces that no longer exist are cleared and reused.
     */
    private void assignBit(InterfaceId id) {
        if (interfaces.size() < INTERFACE_BITS) {
            interfaces.add(id);
            return;
        }
        for (int bit = 0; bit < INTERFACE_BITS; bit++) {
            if (node.findInterface(interfaces.get(bit)) == null) {
                interfaces.set(bit, id);
                long others = ~(1L << bit);
                histories.values().forEach(history -> Arrays.setAll(history.tuples, i -> history.tuples[i] & others));
                return;
            }
        }
    }

    private long nowInTenths() {
        return clock.now().nanos() / 100_000_000;
    }
}
