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
 * The buckets of the archive that are still to be sent to the neighbors on one interface that lack routes. A broadcast
 * is not acknowledged, so over a weak link a bucket is sent several times. The buckets take turns, and each HELLO of
 * the neighbor replaces what it is owed, so what has arrived is not sent for long.
 */
final class CopyBacklog {
    private static final byte[] NOTHING = new byte[Digest.MOST_BUCKETS];

    /** For each neighbor, how many more times each bucket is to be sent. */
    private final Map<Address, byte[]> owed = new HashMap<>();

    private int turn;

    /** Nodes begin at different buckets, so that several that serve one neighbor complement each other. */
    CopyBacklog(RandomGenerator random) {
        this.turn = random.nextInt(Digest.MOST_BUCKETS);
    }

    void replace(Address neighbor, IntPredicate lacksBucket, int sends) {
        byte[] left = new byte[Digest.MOST_BUCKETS];
        for (int bucket = 0; bucket < left.length; bucket++) {
            left[bucket] = (byte) (lacksBucket.test(bucket) ? sends : 0);
        }
        if (owed.size() < Limit.LINKS.most() || owed.containsKey(neighbor)) {
            owed.put(neighbor, left);
        }
    }

    boolean isEmpty() {
        return owed.isEmpty();
    }

    void cancel(Address neighbor) {
        owed.remove(neighbor);
    }

    void clear() {
        owed.clear();
    }

    /** The next bucket that is owed and {@code eligible}. It then counts as sent. */
    OptionalInt takeNext(IntPredicate eligible) {
        for (int tried = 0; tried < Digest.MOST_BUCKETS; tried++) {
            turn = (turn + 1) % Digest.MOST_BUCKETS;
            // With the bits reversed, the buckets that a HELLO sums up as one follow each other. A lost packet then
            // shows in few of its sums.
            int bucket = Integer.reverse(turn) >>> Integer.numberOfLeadingZeros(Digest.MOST_BUCKETS - 1);
            if (eligible.test(bucket) && countAsSent(bucket)) {
                return OptionalInt.of(bucket);
            }
        }
        owed.values().removeIf(left -> Arrays.equals(left, NOTHING));
        return OptionalInt.empty();
    }

    /** One broadcast serves all neighbors. Returns whether any of them was owed the bucket. */
    boolean countAsSent(int bucket) {
        boolean wasOwed = false;
        for (byte[] left : owed.values()) {
            if (left[bucket] > 0) {
                left[bucket]--;
                wasOwed = true;
            }
        }
        return wasOwed;
    }
}
