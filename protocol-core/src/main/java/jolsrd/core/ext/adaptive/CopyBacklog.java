package jolsrd.core.ext.adaptive;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import jolsrd.core.Limit;
import jolsrd.message.Address;

/**
 * The digest buckets whose archived messages must still be sent, on one interface, to neighbors that lack routes.
 *
 * <p>A broadcast is not acknowledged, so over a weak link each bucket is sent several times, in round-robin order. Each
 * HELLO from a neighbor replaces the list of buckets owed to it, so a bucket that has arrived soon stops being sent.
 */
final class CopyBacklog {
    private static final byte[] NONE_PENDING = new byte[Digest.MOST_BUCKETS];

    /** For each neighbor, how many more times each bucket is to be sent. */
    private final Map<Address, byte[]> pendingSends = new HashMap<>();

    private int cursor;

    /** Starts at a random bucket, so that several nodes that serve the same neighbor send different buckets first. */
    CopyBacklog(RandomGenerator random) {
        this.cursor = random.nextInt(Digest.MOST_BUCKETS);
    }

    void replace(Address neighbor, IntPredicate lacksBucket, int sends) {
        byte[] remaining = new byte[Digest.MOST_BUCKETS];
        for (int bucket = 0; bucket < remaining.length; bucket++) {
            remaining[bucket] = (byte) (lacksBucket.test(bucket) ? sends : 0);
        }
        if (pendingSends.size() < Limit.LINKS.most() || pendingSends.containsKey(neighbor)) {
            pendingSends.put(neighbor, remaining);
        }
    }

    boolean isEmpty() {
        return pendingSends.isEmpty();
    }

    void cancel(Address neighbor) {
        pendingSends.remove(neighbor);
    }

    void clear() {
        pendingSends.clear();
    }

    /** Returns the next bucket that is owed to a neighbor and is {@code eligible}, and counts it as sent once. */
    OptionalInt takeNext(IntPredicate eligible) {
        for (int tried = 0; tried < Digest.MOST_BUCKETS; tried++) {
            cursor = (cursor + 1) % Digest.MOST_BUCKETS;
            // A HELLO with fewer than 256 sums merges several buckets into each sum. Reversing the bits sends those
            // buckets one after another, so that a lost packet spoils few of the sums.
            int bucket = Integer.reverse(cursor) >>> Integer.numberOfLeadingZeros(Digest.MOST_BUCKETS - 1);
            if (eligible.test(bucket) && countAsSent(bucket)) {
                return OptionalInt.of(bucket);
            }
        }
        pendingSends.values().removeIf(remaining -> Arrays.equals(remaining, NONE_PENDING));
        return OptionalInt.empty();
    }

    /**
     * Counts the bucket as sent once to every neighbor, since one broadcast serves them all. Returns whether any of
     * them was owed the bucket.
     */
    boolean countAsSent(int bucket) {
        boolean wasPending = false;
        for (byte[] remaining : pendingSends.values()) {
            if (remaining[bucket] > 0) {
                remaining[bucket]--;
                wasPending = true;
            }
        }
        return wasPending;
    }
}
