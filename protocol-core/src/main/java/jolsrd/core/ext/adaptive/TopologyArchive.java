package jolsrd.core.ext.adaptive;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import jolsrd.core.Limit;
import jolsrd.core.dialect.OlsrdWorkarounds;
import jolsrd.core.limit.Limits;
import jolsrd.core.local.LocalNode;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.ClusterTc;
import jolsrd.message.Companion;
import jolsrd.message.Family;
import jolsrd.message.Hna;
import jolsrd.message.InternetAccess;
import jolsrd.message.Message;
import jolsrd.message.Mid;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import jolsrd.message.Vtime;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each node's flooded messages of its current ANSN, so that they can be copied to a neighbor that lacks them. A
 * member is an originator that the digest covers: we ourselves, or an adaptive node that we can reach.
 */
final class TopologyArchive {
    /**
     * A message leaves the archive this long before it expires, so that a neighbor sends us a fresher copy before a
     * route is lost.
     */
    private static final Duration MARGIN = Duration.ofSeconds(60);

    /** A change this recent may still be on its way to the neighbors. */
    private static final Duration IN_FLIGHT = Duration.ofSeconds(1);

    /** The most messages kept for one originator. A large gateway with 500 announced networks needs 14. */
    private static final int MOST_OF_ONE_NODE = 64;

    /** The estimated heap memory of a message's objects. Each address in it adds {@code ADDRESS_BYTES}. */
    private static final int MESSAGE_BYTES = 256;

    private static final int ADDRESS_BYTES = 36;

    private static final int EARLIER_SHARES = 3;
    private static final Duration FIRST_REPAIR_PAUSE = Duration.ofMillis(500);
    private static final Duration LONGEST_REPAIR_PAUSE = Duration.ofSeconds(32);

    private static final class Held {
        private final Message message;
        private long keptUntil;

        Held(Message message) {
            this.message = message;
        }
    }

    /** One originator's messages. */
    private final class Shelf {
        private final Address originator;
        private final int bucket;
        private final List<Held> messages = new ArrayList<>(2);
        private final Clock.Timer expiry = clock.timer(this::expire);
        private SequenceNumber ansn;
        private Time changed = Time.EXPIRED;
        private int share;

        /**
         * The originator's digest shares under its last few ANSNs. The last element stays zero, and stands for a
         * neighbor that holds nothing from this originator.
         */
        private final int[] earlierShares = new int[EARLIER_SHARES + 1];

        private int oldest;
        private Time repaired = Time.EXPIRED;
        private Duration repairPause = Duration.ZERO;

        Shelf(Address originator, SequenceNumber ansn) {
            this.originator = originator;
            this.bucket = Digest.bucketOf(originator);
            this.ansn = ansn;
        }

        @Nullable
        Held find(Body body) {
            for (Held held : messages) {
                if (held.message.body().equals(body)) {
                    return held;
                }
            }
            return null;
        }

        boolean makeRoomFor(Message message) {
            if (messages.size() == MOST_OF_ONE_NODE) {
                limits.recordRefusal(Limit.ARCHIVE_BYTES);
                return false;
            }
            return limits.quota(Limit.ARCHIVE_BYTES).tryTake(memoryOf(message));
        }

        void discard(Predicate<Held> unwanted) {
            messages.stream()
                    .filter(unwanted)
                    .forEach(held -> limits.quota(Limit.ARCHIVE_BYTES).release(memoryOf(held.message)));
            messages.removeIf(unwanted);
        }

        private void expire() {
            discard(held -> clock.hasReached(new Time(held.keptUntil)));
            messages.forEach(held -> expiry.setIfEarlier(new Time(held.keptUntil)));
            recount();
        }

        void recount() {
            int next = messages.isEmpty() || !adaptiveNodes.isMember(originator)
                    ? 0
                    : Digest.share(originator, ansn, messages.size());
            digest.replace(bucket, share, next);
            share = next;
            if (messages.isEmpty()) {
                expiry.cancel();
                shelves.remove(originator);
                shelvesByBucket.get(bucket).remove(this);
            }
        }
    }

    private final Clock clock;
    private final Limits limits;
    private final AdaptiveNodeSet adaptiveNodes;
    private final Map<Address, Shelf> shelves = new HashMap<>();
    private final List<List<Shelf>> shelvesByBucket = Stream.<List<Shelf>>generate(ArrayList::new)
            .limit(Digest.MOST_BUCKETS)
            .toList();
    private final Digest digest = new Digest();
    private final Queue<Time> recentChanges = new ArrayDeque<>();

    TopologyArchive(LocalNode node, AdaptiveNodeSet adaptiveNodes) {
        this.clock = node.clock();
        this.limits = node.limits();
        this.adaptiveNodes = adaptiveNodes;
        limits.observeSweeps(unreached -> {
            for (Shelf shelf : List.copyOf(shelves.values())) {
                if (unreached.test(shelf.originator)) {
                    shelf.discard(held -> true);
                    shelf.recount();
                }
            }
        });
        adaptiveNodes.observeMembers(address -> {
            Shelf shelf = shelves.get(address);
            if (shelf != null && adaptiveNodes.isMember(address) != (shelf.share != 0)) {
                shelf.recount();
            }
        });
    }

    /** Returns the digest of the members' messages. */
    Digest digest() {
        return digest;
    }

    /** Archives or refreshes a message. {@code ansn} is the current ANSN of its originator. */
    void store(Message message, SequenceNumber ansn) {
        Shelf shelf = shelves.computeIfAbsent(message.originator(), originator -> newShelf(originator, ansn));
        if (!shelf.ansn.equals(ansn)) {
            shelf.earlierShares[shelf.oldest] = shelf.share;
            shelf.oldest = (shelf.oldest + 1) % EARLIER_SHARES;
            shelf.repairPause = Duration.ZERO;
            shelf.ansn = ansn;
            noteChange(shelf);
            shelf.discard(old -> true);
        }
        Time until = keptUntil(message);
        Held held = shelf.find(message.body());
        boolean isNew =
                held == null && !clock.hasReached(until) && belongs(message, ansn) && shelf.makeRoomFor(message);
        if (isNew) {
            held = new Held(message);
            shelf.messages.add(held);
        }
        if (held != null) {
            held.keptUntil = until.nanos();
            shelf.expiry.setIfEarlier(until);
        }
        if (isNew || shelf.messages.isEmpty()) {
            shelf.recount();
        }
    }

    private Shelf newShelf(Address originator, SequenceNumber ansn) {
        Shelf shelf = new Shelf(originator, ansn);
        shelvesByBucket.get(shelf.bucket).add(shelf);
        noteChange(shelf);
        return shelf;
    }

    private static int memoryOf(Message message) {
        Family family = message.originator().family();
        int addresses = message.body().size(family) / family.addressBytes();
        return MESSAGE_BYTES + (message.body() instanceof Companion ? message.size() : addresses * ADDRESS_BYTES);
    }

    boolean holds(Address originator) {
        return shelves.containsKey(originator);
    }

    boolean includes(Message message) {
        Shelf shelf = shelves.get(message.originator());
        return shelf != null && shelf.find(message.body()) != null;
    }

    private Time keptUntil(Message message) {
        return clock.in(message.validity().duration().minus(MARGIN));
    }

    private static boolean belongs(Message message, SequenceNumber ansn) {
        Body body = message.body();
        return (ansn.equals(ansnOfTc(message)) && !OlsrdWorkarounds.isNudge(message))
                || (body instanceof Companion companion && companion.ansn().equals(ansn))
                || body instanceof Mid
                || body instanceof Hna
                || body instanceof InternetAccess;
    }

    /** Returns the ANSN of a TC or a cluster TC, and null for any other message. */
    static @Nullable SequenceNumber ansnOfTc(Message message) {
        return message.body() instanceof Tc tc ? tc.ansn() : message.body() instanceof ClusterTc tc ? tc.ansn() : null;
    }

    /** Whether we already hold the same content under this ANSN, and it stays valid for nearly as long. */
    boolean has(Message message, SequenceNumber ansn) {
        Shelf shelf = shelves.get(message.originator());
        Held held = shelf == null || !shelf.ansn.equals(ansn) ? null : shelf.find(message.body());
        return held != null && new Time(held.keptUntil).plus(MARGIN).isAfter(keptUntil(message));
    }

    /** Returns the members in this bucket, when the digest is divided into {@code count} buckets. */
    List<Address> members(int bucket, int count) {
        return members(bucket, count, shelf -> true);
    }

    /**
     * Returns those members of a bucket, out of {@code count} buckets, whose latest messages a neighbor may lack.
     * {@code isDifference} is given the amount by which our sum would exceed the neighbor's if it lacked them, and says
     * whether that matches the difference observed.
     */
    List<Address> membersMatchingDifference(int bucket, int count, IntPredicate isDifference) {
        return members(bucket, count, shelf -> {
            for (int earlier : shelf.earlierShares) {
                if (isDifference.test(shelf.share - earlier)) {
                    return true;
                }
            }
            return false;
        });
    }

    private List<Address> members(int bucket, int count, Predicate<Shelf> wanted) {
        List<Address> found = new ArrayList<>();
        for (int part = bucket; part < Digest.MOST_BUCKETS; part += count) {
            for (Shelf shelf : shelvesByBucket.get(part)) {
                if (shelf.share != 0 && wanted.test(shelf)) {
                    found.add(shelf.originator);
                }
            }
        }
        return found;
    }

    /** Whether most members' messages have had time to spread by flooding. This is false while a mesh is forming. */
    boolean isSettled() {
        forgetOldChanges();
        return 2 * recentChanges.size() < digest.nodes();
    }

    private void noteChange(Shelf shelf) {
        forgetOldChanges();
        if (clock.hasReached(shelf.changed.plus(IN_FLIGHT)) && recentChanges.size() < Limit.NODES.most()) {
            recentChanges.add(clock.now());
        }
        shelf.changed = clock.now();
    }

    private void forgetOldChanges() {
        while (!recentChanges.isEmpty()
                && clock.hasReached(recentChanges.element().plus(IN_FLIGHT))) {
            recentChanges.remove();
        }
    }

    /**
     * Whether a copy of this originator's messages may be sent now. It may not while flooding may still deliver them,
     * nor soon after an earlier copy that did not help.
     */
    boolean isDueForRepair(Address originator) {
        Shelf shelf = requireNonNull(shelves.get(originator));
        return clock.hasReached(shelf.changed.plus(IN_FLIGHT))
                && clock.hasReached(shelf.repaired.plus(shelf.repairPause));
    }

    /** Notes that a copy was sent. The pause before the next one doubles while copies follow each other closely. */
    void repaired(Address originator) {
        Shelf shelf = shelves.get(originator);
        if (shelf != null) {
            boolean isRepeat =
                    !clock.hasReached(shelf.repaired.plus(shelf.repairPause).plus(LONGEST_REPAIR_PAUSE))
                            && !shelf.repairPause.isZero();
            shelf.repairPause = isRepeat
                    ? Collections.min(List.of(shelf.repairPause.multipliedBy(2), LONGEST_REPAIR_PAUSE))
                    : FIRST_REPAIR_PAUSE;
            shelf.repaired = clock.now();
        }
    }

    /** Returns an originator's messages as copies: with TTL 1, hop count 255 and the validity that remains. */
    List<Message> copiesFrom(Address originator) {
        Shelf shelf = shelves.get(originator);
        return shelf == null
                ? List.of()
                : shelf.messages.stream()
                        .map(held -> new Message(
                                Vtime.atMost(
                                        new Time(held.keptUntil).plus(MARGIN).since(clock.now())),
                                originator,
                                1,
                                Message.MAX_TTL,
                                held.message.sequence(),
                                held.message.body()))
                        .toList();
    }

    static boolean isCopy(Message message) {
        return message.ttl() == 1 && message.hopCount() == Message.MAX_TTL;
    }
}
