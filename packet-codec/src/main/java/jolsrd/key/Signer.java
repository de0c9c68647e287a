package jolsrd.key;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import javax.crypto.Mac;
import jolsrd.message.Seal;

/**
 * Computes and verifies MACs for one purpose, with each of the valid mesh keys. Only one thread may use an instance.
 */
public final class Signer {
    private final List<Mac> macs;

    public Signer(List<MeshKey> keys, String purpose) {
        macs = keys.stream().map(key -> key.macFor(purpose)).toList();
    }

    /** Returns the number of mesh keys, which is also the number of MACs in a signature. */
    public int keys() {
        return macs.size();
    }

    /** Returns one MAC for each key, computed over the concatenation of the parts. */
    public byte[] sign(ByteBuffer... parts) {
        ByteBuffer all = ByteBuffer.allocate(macs.size() * Seal.MAC_BYTES);
        macs.forEach(mac -> all.put(compute(mac, parts)));
        return all.array();
    }

    /** Whether any of the offered MACs was made with any of our keys. */
    public boolean verifies(ByteBuffer offered, ByteBuffer... parts) {
        byte[] theirs = new byte[Seal.MAC_BYTES];
        for (Mac mac : macs) {
            byte[] ours = compute(mac, parts);
            for (int at = offered.position(); at + theirs.length <= offered.limit(); at += theirs.length) {
                offered.get(at, theirs);
                if (MessageDigest.isEqual(ours, theirs)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static byte[] compute(Mac mac, ByteBuffer... parts) {
        for (ByteBuffer part : parts) {
            mac.update(part.duplicate());
        }
        return Arrays.copyOf(mac.doFinal(), Seal.MAC_BYTES);
    }
}
