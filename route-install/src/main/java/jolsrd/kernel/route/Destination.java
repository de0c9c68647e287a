package jolsrd.kernel.route;

import java.net.InetAddress;
import java.util.Arrays;

/** The network that a route leads to. */
public record Destination(InetAddress network, int length) {
    /** The longest prefix that counts as a default route, which may come in parts such as 0.0.0.0/1 or 2000::/3. */
    public static final int MAX_DEFAULT_PREFIX_LENGTH = 3;

    /** Whether {@code other} is this network or a subnet of it. */
    public boolean contains(Destination other) {
        byte[] ours = network.getAddress();
        byte[] theirs = other.network.getAddress();
        int whole = length / Byte.SIZE;
        int rest = length % Byte.SIZE;
        return ours.length == theirs.length
                && length <= other.length
                && Arrays.equals(ours, 0, whole, theirs, 0, whole)
                && (rest == 0 || Byte.toUnsignedInt((byte) (ours[whole] ^ theirs[whole])) >>> (Byte.SIZE - rest) == 0);
    }

    /** Whether this is a default route, or a part of one. */
    public boolean isDefault() {
        return length <= MAX_DEFAULT_PREFIX_LENGTH;
    }

    @Override
    public String toString() {
        return network.getHostAddress() + "/" + length;
    }
}
