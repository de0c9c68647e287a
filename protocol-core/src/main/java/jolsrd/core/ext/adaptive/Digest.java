package jolsrd.core.ext.adaptive;

import java.util.zip.CRC32;
import jolsrd.message.Address;
import jolsrd.message.SequenceNumber;

/**
 * Checksums of the archived messages, which neighbors compare. Each originator contributes one checksum. The
 * digest holds the sum of all checksums, and a sum for each of up to 256 buckets of originators.
 */
final class Digest {
    static final int MOST_BUCKETS = 256;
    private static final int NODES_IN_A_BUCKET = 2;

    private final int[] sums = new int[MOST_BUCKETS];
    private int total;
    private int nodeCount;

    /** Returns what an originator contributes to the sums. It is never zero, since zero means no contribution. */
    static int checksumOf(Address originator, SequenceNumber ansn, int messages) {
        CRC32 crc = crc(originator);
        crc.update(new byte[] {(byte) (ansn.value() >> 8), (byte) ansn.value(), (byte) messages});
        return (int) crc.getValue() | 1 << 31;
    }

    /**
     * Returns the originator's bucket out of 256. If fewer buckets are used, their count is a power of two, and the
     * bucket is this number modulo that count.
     */
    static int bucketOf(Address originator) {
        return (int) (crc(originator).getValue() % MOST_BUCKETS);
    }

    private static CRC32 crc(Address address) {
        CRC32 crc = new CRC32();
        crc.update(address.bytes());
        return crc;
    }

    void replace(int bucket, int oldChecksum, int newChecksum) {
        sums[bucket] += newChecksum - oldChecksum;
        total += newChecksum - oldChecksum;
        nodeCount += (newChecksum != 0 ? 1 : 0) - (oldChecksum != 0 ? 1 : 0);
    }

    int total() {
        return total;
    }

    int nodeCount() {
        return Math.min(nodeCount, Character.MAX_VALUE);
    }

    int suitableBucketCount() {
        return Integer.highestOneBit(Math.max(1, Math.min(MOST_BUCKETS, nodeCount / NODES_IN_A_BUCKET)));
    }

    static boolean isBucketCount(int count) {
        return count <= MOST_BUCKETS && Integer.bitCount(count) == 1;
    }

    char[] bucketSums(int count) {
        char[] folded = new char[count];
        for (int i = 0; i < MOST_BUCKETS; i++) {
            folded[i % count] = (char) (folded[i % count] + sums[i]);
        }
        return folded;
    }
}
