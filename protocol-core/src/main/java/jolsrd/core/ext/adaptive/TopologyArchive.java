package jolsrd.core.ext.adaptive;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    private static final Duration EXPIRY_MARGIN = Duration.ofSeconds(60);

    /** The most messages kept for one originator. A large gateway with 500 announced networks needs 14. */
    private static final int MOST_MESSAGES_PER_ORIGINATOR = 64;

    /** The estimated heap memory of a message's objects. Each address in it adds {@code ADDRESS_BYTES}. */
    private static final int MESSAGE_BYTES = 256;

    private static final int ADDRESS_BYTES = 36;

    private static final int EARLIER_CHECKSUMS = 3;
    private static final Duration FIRST_REPAIR_PAUSE = Duration.ofMillis(500);
    private static final Duration LONGEST_REPAIR_PAUSE = Duration.ofSeconds(32);

    private static final class ArchivedMessage {
        private final Message message;
        private long keptUntil;

        ArchivedMessage(Message message) {
            this.message = message;
        }
    }

    /** One originator's messages. */
    private final class OriginatorEntry {
        private final Address originator;
        private final int bucket;
        private final List<ArchivedMessage> messages = new ArrayList<>(2);
        private final Clock.Timer expiry = clock.timer(this::expire);
        private SequenceNumber ansn;
        private Time changedAt = Time.EXPIRED;
        private int checksum;

        /**
         * The originator's checksums under its last few ANSNs. The last element stays zero, and stands for a
         * neighbor that holds nothing from this originator.
         */
        private final int[] earlierChecksums = new int[EARLIER_CHECKSUMS + 1];

        private int oldestIndex;
        private Time repairedAt = Time.EXPIRED;
        private Duration repairPause = Duration.ZERO;

        OriginatorEntry(Address originator, SequenceNumber ansn) {
            this.originator = originator;
            this.bucket = Digest.bucketOf(originator);
            this.ansn = ansn;
        }

        @Nullable
        ArchivedMessage find(Body body) {
            for (ArchivedMessage archived : messages) {
                if (archived.message.body().equals(body)) {
                    return archived;
                }
            }
            return null;
        }

        boolean makeRoomFor(Message message) {
            if (messages.size() == MOST_MESSAGES_PER_ORIGINATOR) {
                limits.recordRefusal(Limit.ARCHIVE_BYTES);
                return false;
            }
            return limits.quota(Limit.ARCHIVE_BYTES).tryTake(memoryOf(message));
        }

        void discard(Predicate<ArchivedMessage> unwanted) {
            messages.stream()
                    .filter(unwanted)
                    .forEach(archived -> limits.quota(Limit.ARCHIVE_BYTES).release(memoryOf(archived.message)));
            messages.removeIf(unwanted);
        }

        private void expire() {
            discard(archived -> clock.hasReached(new Time(archived.keptUntil)));
            messages.forEach(archived -> expiry.setIfEarlier(new Time(archived.keptUntil)));
            updateDigest();
        }

        void updateDigest() {
            int next = messages.isEmpty() || !adaptiveNodes.isMember(originator)
                    ? 0
                    : Digest.checksumOf(originator, ansn, messages.size());
            digest.replace(bucket, checksum, next);
            checksum = next;
            if (messages.isEmpty()) {
                expiry.cancel();
                entries.remove(originator);
                entriesByBucket.get(bucket).remove(this);
            }
        }
    }

    private final Clock clock;
    private final Limits limits;
    private final AdaptiveNodeSet adaptiveNodes;
    private final Map<Address, OriginatorEntry> entries = new HashMap<>();
    private final List<List<OriginatorEntry>> entriesByBucket = Stream.<List<OriginatorEntry>>generate(ArrayList::new)
            .limit(Digest.MOST_BUCKETS)
            .toList();
    private final Digest digest = new Digest();
    private final RecentTcChanges recentChanges;

    TopologyArchive(LocalNode node, AdaptiveNodeSet adaptiveNodes, RecentTcChanges recentChanges) {
        this.recentChanges = recentChanges;
        this.clock = node.clock();
        this.limits = node.limits();
        this.adaptiveNodes = adaptiveNodes;
        limits.observeSweeps(unreached -> {
            for (OriginatorEntry entry : List.copyOf(entries.values())) {
                if (unreached.test(entry.originator)) {
                    entry.discard(archived -> true);
                    entry.updateDigest();
                }
            }
        });
        adaptiveNodes.observeMembers(address -> {
            OriginatorEntry entry = entries.get(address);
            if (entry != null && adaptiveNodes.isMember(address) != (entry.checksum != 0)) {
                entry.updateDigest();
            }
        });
    }

    /** Returns the digest of the members' messages. */
    Digest digest() {
        return digest;
    }

    /** Archives or refreshes a message. {@code ansn} is the current ANSN of its originator. */
    void store(Message message, SequenceNumber ansn) {
        OriginatorEntry entry = entries.computeIfAbsent(message.originator(), originator -> newEntry(originator, ansn));
        if (!entry.ansn.equals(ansn)) {
            entry.earlierChecksums[entry.oldestIndex] = entry.checksum;
            entry.oldestIndex = (entry.oldestIndex + 1) % EARLIER_CHECKSUMS;
            entry.repairPause = Duration.ZERO;
            entry.ansn = ansn;
            recordChange(entry);
            entry.discard(old -> true);
        }
        Time until = keptUntil(message);
        ArchivedMessage archived = entry.find(message.body());
        boolean isNew = archived == null
                && !clock.hasReached(until)
                && shouldArchive(message, ansn)
                && entry.makeRoomFor(message);
        if (isNew) {
            archived = new ArchivedMessage(message);
            entry.messages.add(archived);
        }
        if (archived != null) {
            archived.keptUntil = until.nanos();
            entry.expiry.setIfEarlier(until);
        }
        if (isNew || entry.messages.isEmpty()) {
            entry.updateDigest();
        }
    }

    private OriginatorEntry newEntry(Address originator, SequenceNumber ansn) {
        OriginatorEntry entry = new OriginatorEntry(originator, ansn);
        entriesByBucket.get(entry.bucket).add(entry);
        recordChange(entry);
        return entry;
    }

    private static int memoryOf(Message message) {
        Family family = message.originator().family();
        int addresses = message.body().size(family) / family.addressBytes();
        return MESSAGE_BYTES + (message.body() instanceof Companion ? message.size() : addresses * ADDRESS_BYTES);
    }

    boolean hasMessagesOf(Address originator) {
        return entries.containsKey(originator);
    }

    boolean contains(Message message) {
        OriginatorEntry entry = entries.get(message.originator());
        return entry != null && entry.find(message.body()) != null;
    }

    private Time keptUntil(Message message) {
        return clock.in(message.validity().duration().minus(EXPIRY_MARGIN));
    }

    private static boolean shouldArchive(Message message, SequenceNumber ansn) {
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
    boolean hasFreshCopyOf(Message message, SequenceNumber ansn) {
        OriginatorEntry entry = entries.get(message.originator());
        ArchivedMessage archived = entry == null || !entry.ansn.equals(ansn) ? null : entry.find(message.body());
        return archived != null
                && new Time(archived.keptUntil).plus(EXPIRY_MARGIN).isAfter(keptUntil(message));
    }

    /** Returns the members in this bucket, when the digest is divided into {@code count} buckets. */
    List<Address> members(int bucket, int count) {
        return members(bucket, count, entry -> true);
    }

    /**
     * Returns those members of a bucket, out of {@code count} buckets, whose latest messages a neighbor may lack.
     * {@code isDifference} is given the amount by which our sum would exceed the neighbor's if it lacked them, and says
     * whether that matches the difference observed.
     */
    List<Address> membersMatchingDifference(int bucket, int count, IntPredicate isDifference) {
        return members(bucket, count, entry -> {
            for (int earlier : entry.earlierChecksums) {
                if (isDifference.test(entry.checksum - earlier)) {
                    return true;
                }
            }
            return false;
        });
    }

    private List<Address> members(int bucket, int count, Predicate<OriginatorEntry> wanted) {
        List<Address> found = new ArrayList<>();
        for (int part = bucket; part < Digest.MOST_BUCKETS; part += count) {
            for (OriginatorEntry entry : entriesByBucket.get(part)) {
                if (entry.checksum != 0 && wanted.test(entry)) {
                    found.add(entry.originator);
                }
            }
        }
        return found;
    }

    /**
     * Whether the messages of most nodes, in a mesh of this size, have had time to spread by flooding. This is false
     * while the mesh is forming.
     */
    boolean isMostlyFlooded(int nodes) {
        return 2 * recentChanges.count() < nodes;
    }

    private void recordChange(OriginatorEntry entry) {
        recentChanges.add(entry.changedAt);
        entry.changedAt = clock.now();
    }

    /**
     * Whether a copy of this originator's messages may be sent now. It may not while flooding may still deliver them,
     * nor soon after an earlier copy that did not help.
     */
    boolean isDueForRepair(Address originator) {
        OriginatorEntry entry = requireNonNull(entries.get(originator));
        return clock.hasReached(entry.changedAt.plus(RecentTcChanges.FLOODING_TIME))
                && clock.hasReached(entry.repairedAt.plus(entry.repairPause));
    }

    /** Notes that a copy was sent. The pause before the next one doubles while copies follow each other closely. */
    void markRepaired(Address originator) {
        OriginatorEntry entry = entries.get(originator);
        if (entry != null) {
            boolean isRepeat =
                    !clock.hasReached(entry.repairedAt.plus(entry.repairPause).plus(LONGEST_REPAIR_PAUSE))
                            && !entry.repairPause.isZero();
            entry.repairPause = isRepeat
                    ? Collections.min(List.of(entry.repairPause.multipliedBy(2), LONGEST_REPAIR_PAUSE))
                    : FIRST_REPAIR_PAUSE;
            entry.repairedAt = clock.now();
        }
    }

    /** Returns an originator's messages as copies: with TTL 1, hop count 255 and the validity that remains. */
    List<Message> copiesOf(Address originator) {
        OriginatorEntry entry = entries.get(originator);
        return entry == null
                ? List.of()
                : entry.messages.stream()
                        .map(archived -> new Message(
                                Vtime.atMost(new Time(archived.keptUntil)
                                        .plus(EXPIRY_MARGIN)
                                        .since(clock.now())),
                                originator,
                                1,
                                Message.MAX_TTL,
                                archived.message.sequence(),
                                archived.message.body()))
                        .toList();
    }

    static boolean isCopy(Message message) {
        return message.ttl() == 1 && message.hopCount() == Message.MAX_TTL;
    }
}
